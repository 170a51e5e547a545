#include "solver/problems/sif/cards.h"

#include "solver/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace matdl::sif {
namespace {

struct Columns {
    std::size_t first;
    std::size_t width;
};

/// Fields 1 to 7, with columns counted from 0.
constexpr std::array<Columns, 7> fieldColumns{{{1, 2}, {4, 10}, {14, 10}, {24, 12}, {39, 10}, {49, 12}, {24, 41}}};

struct Indicator {
    std::string_view keyword;
    Section section;
};

constexpr std::array<Indicator, 21> dataIndicators{{{"GROUPS", Section::Groups},
                                                    {"ROWS", Section::Groups},
                                                    {"CONSTRAINTS", Section::Groups},
                                                    {"VARIABLES", Section::Variables},
                                                    {"COLUMNS", Section::Variables},
                                                    {"CONSTANTS", Section::Constants},
                                                    {"RHS", Section::Constants},
                                                    {"RANGES", Section::Ranges},
                                                    {"BOUNDS", Section::Bounds},
                                                    {"START POINT", Section::StartPoint},
                                                    {"QUADRATIC", Section::Quadratic},
                                                    {"HESSIAN", Section::Quadratic},
                                                    {"QUADS", Section::Quadratic},
                                                    {"QUADOBJ", Section::Quadratic},
                                                    {"QSECTION", Section::Quadratic},
                                                    {"QMATRIX", Section::Quadratic},
                                                    {"ELEMENT TYPE", Section::ElementType},
                                                    {"ELEMENT USES", Section::ElementUses},
                                                    {"GROUP TYPE", Section::GroupType},
                                                    {"GROUP USES", Section::GroupUses},
                                                    {"OBJECT BOUND", Section::ObjectBound}}};

constexpr std::array<Indicator, 3> functionIndicators{
    {{"TEMPORARIES", Section::Temporaries}, {"GLOBALS", Section::Globals}, {"INDIVIDUALS", Section::Individuals}}};

/// In free format a blank ends a string and each underscore adds an empty one.
std::vector<std::string> freeStrings(std::string_view text) {
    std::vector<std::string> strings;
    bool open = false;
    for (const char c : text) {
        const bool separates = c == ' ' || c == '\t' || c == '_';
        if (c == '_' || (!separates && !open))
            strings.emplace_back();
        if (!separates)
            strings.back() += c;
        open = !separates;
    }
    return strings;
}

class DeckReader {
public:
    explicit DeckReader(Deck& deck) : m_deck(deck) {}

    void read(std::string_view text) {
        for (const std::string_view line : splitLines(text)) {
            ++m_line;
            if (trimmed(line).empty())
                continue;
            if (line[0] == '*' || line[0] == '%')
                readComment(line);
            else if (!m_part)
                openPart(line);
            else if (m_free)
                readFree(line);
            else if (line[0] == ' ' || line[0] == '\t')
                addCard(line);
            else if (!readIndicator(line))
                failAt(m_line, "unknown section " + inQuotes(trimmed(line)) + "; data lines begin with a blank");
        }
        if (!m_named)
            throw InputError("this is not a SIF file: it has no NAME line");
        if (m_part)
            failAt(m_line, "the file ends without ENDATA");
    }

private:
    static Card withoutComment(Card card) {
        for (const int field : {3, 4, 5, 6})
            if (card.field(field).starts_with('$'))
                card.text = card.text.substr(0, card.field(field).data() - card.text.data());
        return card;
    }

    void noteSize(const Card& card, std::string_view line) {
        if (m_part == &m_deck.data && line.find("$-PARAMETER") != std::string_view::npos &&
            (card.code() == "IE" || card.code() == "RE"))
            m_deck.sizes.push_back(card);
    }

    void readComment(std::string_view line) {
        noteSize(withoutComment({m_line, m_section, line}), line);
        if (m_part == &m_deck.data && m_section == Section::Name)
            m_deck.comments.push_back(trimmed(line.substr(1)));
    }

    /// Anything else between the parts is Fortran source, which matters only if a card declares it.
    void openPart(std::string_view line) {
        if (!m_named && !line.starts_with("NAME"))
            failAt(m_line, "this is not a SIF file: expected NAME, not " + inQuotes(trimmed(line).substr(0, 40)));
        if (!m_named) {
            m_deck.name = trimmed(trimmed(line.substr(4)).substr(0, 10));
            m_part = &m_deck.data;
        } else if (line.starts_with("ELEMENTS")) {
            m_part = &m_deck.elements;
        } else if (line.starts_with("GROUPS")) {
            m_part = &m_deck.groups;
        }
        m_named = true;
        m_section = Section::Name;
    }

    bool readIndicator(std::string_view line) {
        const auto indicators =
            m_part == &m_deck.data ? std::span<const Indicator>(dataIndicators) : functionIndicators;
        const auto found = std::find_if(indicators.begin(), indicators.end(),
                                        [&](const Indicator& entry) { return line.starts_with(entry.keyword); });
        if (found != indicators.end()) {
            m_section = found->section;
        } else if (line.starts_with("ENDATA")) {
            m_part = nullptr;
            m_free = false;
        } else if (line.starts_with("FREE FORMAT") || line.starts_with("FIXED FORMAT")) {
            m_free = line.starts_with("FREE");
        } else {
            return false;
        }
        return true;
    }

    void addCard(std::string_view line) {
        const Card card = withoutComment({m_line, m_section, line, line.find("$-PARAMETER") != std::string_view::npos});
        if (card.text.substr(0, 65).find('\t') < card.text.find_last_not_of(" \t") && !trimmed(card.text).empty())
            card.fail("the line has a tab, but SIF fields are fixed columns; use blanks");
        noteSize(card, line);
        if (!trimmed(card.text).empty())
            m_part->push_back(card);
    }

    void readFree(std::string_view line) {
        line = line.substr(0, line.find('$'));
        while (!line.empty() && m_part) {
            const std::string_view piece = trimmed(line.substr(0, line.find(';')));
            line.remove_prefix(std::min(line.size() - 1, line.find(';')) + 1);
            if (!piece.empty() && !readIndicator(piece))
                addCard(m_deck.translated.emplace_back(inColumns(freeStrings(piece))));
        }
    }

    [[nodiscard]] std::string inColumns(const std::vector<std::string>& strings) const {
        const bool holdsExpression = m_part != &m_deck.data && strings[0] != "R";
        if (holdsExpression && strings.size() > 3 && (strings.size() > 4 || strings[3].size() > fieldColumns[6].width))
            failAt(m_line, "in free format an expression has no blanks and at most 41 characters; continue a longer "
                           "one on another card");
        std::string text;
        for (std::size_t i = 0; i < std::min<std::size_t>(strings.size(), holdsExpression ? 4 : 6); ++i) {
            const Columns columns = fieldColumns[holdsExpression && i == 3 ? 6 : i];
            text.resize(columns.first, ' ');
            text += strings[i].substr(0, columns.width);
        }
        return text;
    }

    Deck& m_deck;
    std::vector<Card>* m_part = nullptr;
    Section m_section = Section::Name;
    int m_line = 0;
    bool m_named = false;
    bool m_free = false;
};

} // namespace

void failAt(int line, const std::string& cause) {
    throw InputError("line " + std::to_string(line) + ": " + cause);
}

std::string_view Card::field(int number) const {
    const Columns columns = fieldColumns.at(number - 1);
    return columns.first < text.size() ? trimmed(text.substr(columns.first, columns.width)) : "";
}

std::optional<double> Card::number(int fieldNumber) const {
    const std::string_view written = field(fieldNumber);
    if (written.empty())
        return std::nullopt;
    // Fortran ignores blanks in a number, and lets an exponent be written with D or with a sign alone.
    std::string digits;
    for (const char c : written) {
        if ((c == '+' || c == '-') && !digits.empty() && digits.back() != 'e')
            digits += 'e';
        if (c != ' ')
            digits += c == 'D' || c == 'd' || c == 'E' ? 'e' : c;
    }
    const auto value = readNumber(digits);
    if (!value || !std::isfinite(*value)) {
        const Columns columns = fieldColumns.at(fieldNumber - 1);
        fail(inQuotes(written) + " in columns " + std::to_string(columns.first + 1) + " to " +
             std::to_string(columns.first + columns.width) + " is not a number");
    }
    return value;
}

void Card::failOnCode() const {
    fail("the code " + inQuotes(code()) + " in columns 2 and 3 has no meaning in this section");
}

Deck::Deck(std::string_view text) {
    DeckReader(*this).read(text);
}

} // namespace matdl::sif
