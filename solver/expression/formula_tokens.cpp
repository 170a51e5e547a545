#include "solver/expression/formula_tokens.h"

#include "solver/support/text.h"

#include <algorithm>
#include <map>

namespace matdl::expression {
namespace {

constexpr std::size_t longestFormula = 1'000'000;

/// One character of a formula, in the spelling that the lexer knows.
struct Character {
    enum class Role { Plain, Raised, Letter };

    std::string text;
    Role role = Role::Plain;

    [[nodiscard]] bool is(char c) const { return role == Role::Plain && text.size() == 1 && text[0] == c; }
    [[nodiscard]] bool isDigit() const {
        return role == Role::Plain && text.size() == 1 && text[0] >= '0' && text[0] <= '9';
    }
    [[nodiscard]] bool isLetter() const { return role == Role::Letter; }
};

Character normalised(std::string_view glyph) {
    static const std::map<std::string_view, std::string_view> plain{
        {"−", "-"},      {"–", "-"},      {"—", "-"},  {"‐", "-"},  {"·", "*"},      {"⋅", "*"},      {"∙", "*"},
        {"×", "*"},      {"∗", "*"},      {"÷", "/"},  {"∕", "/"},  {"⁄", "/"},      {"ˆ", "^"},      {"{", "("},
        {"}", ")"},      {"\t", " "},     {"\n", " "}, {"\r", " "}, {"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "},
        {"\u200B", " "}, {"\uFEFF", " "}, {"₀", "0"},  {"₁", "1"},  {"₂", "2"},      {"₃", "3"},      {"₄", "4"},
        {"₅", "5"},      {"₆", "6"},      {"₇", "7"},  {"₈", "8"},  {"₉", "9"},      {"π", "π"}};
    static const std::map<std::string_view, std::string_view> raised{{"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"},
                                                                     {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"},
                                                                     {"⁸", "8"}, {"⁹", "9"}, {"⁻", "-"}};
    // Typeset PDFs copy as mathematical italics.
    static const std::map<std::string_view, std::string_view> italic{{"𝑥", "x"}, {"𝑦", "y"}, {"𝑧", "z"}, {"𝑒", "e"}};
    for (const auto& [table, role] : {std::pair{&plain, Character::Role::Plain},
                                      {&raised, Character::Role::Raised},
                                      {&italic, Character::Role::Letter}})
        if (const auto found = table->find(glyph); found != table->end())
            return {std::string(found->second), role};
    const std::string text = lowerCase(glyph);
    const bool letter =
        text.size() == 1 ? (text >= "a" && text <= "z") || text == "_" : text.size() == 2 && text >= "α" && text <= "ω";
    return {text, letter ? Character::Role::Letter : Character::Role::Plain};
}

class Lexer {
public:
    Lexer(std::string_view formula, Variables variables) : m_variables(variables) {
        if (formula.size() > longestFormula)
            throw FormulaError("the formula is longer than " + std::to_string(longestFormula) + " bytes", 0);
        for (std::size_t at = 0, end = 0; at < formula.size(); at = end) {
            for (end = at + 1; end < formula.size() && (formula[end] & 0xC0) == 0x80;)
                ++end;
            m_characters.push_back(normalised(formula.substr(at, end - at)));
        }
    }

    std::vector<Token> run() {
        while (m_at < m_characters.size()) {
            m_start = m_at;
            if (peek().isDigit() || (peek().is('.') && peek(1).isDigit()))
                readNumber();
            else if (peek().isLetter())
                readName();
            else if (peek().role == Character::Role::Raised)
                readSuperscript();
            else
                readSymbol();
        }
        m_start = m_at;
        add(Token::Kind::End, "");
        return std::move(m_tokens);
    }

private:
    [[nodiscard]] const Character& peek(std::size_t ahead = 0) const {
        static const Character end;
        return m_at + ahead < m_characters.size() ? m_characters[m_at + ahead] : end;
    }

    std::string take() { return m_characters[m_at++].text; }

    template <class Test>
    std::string takeWhile(Test test) {
        std::string text;
        while (test(peek()))
            text += take();
        return text;
    }

    void add(Token::Kind kind, std::string text, double number = 0) {
        m_tokens.push_back({kind, m_start, std::move(text), number});
    }

    void addNumber(const std::string& text) {
        const auto value = matdl::readNumber(text);
        if (!value)
            throw FormulaError(inQuotes(text) + " is not a number within the range of doubles", m_start);
        add(Token::Kind::Number, text, *value);
    }

    void readNumber() {
        std::string text = takeWhile([](const Character& c) { return c.isDigit() || c.is('.'); });
        if (text.back() == '.' && (peek().is('*') || peek().is('^') || peek().is('/')))
            text.pop_back();
        const std::size_t sign = peek(1).is('-') || peek(1).is('+') ? 1 : 0;
        if (peek().text == "e" && peek(1 + sign).isDigit()) {
            for (std::size_t i = 0; i <= sign; ++i)
                text += take();
            text += takeWhile([](const Character& c) { return c.isDigit(); });
        }
        addNumber(text);
    }

    void readName() {
        const std::string name = takeWhile([](const Character& c) { return c.isLetter() || c.isDigit(); });
        if (peek().is('.') && (name == "np" || name == "numpy" || name == "math"))
            ++m_at;
        else if (m_variables == Variables::None || !addVariables(name))
            add(Token::Kind::Name, name);
    }

    /// Takes names such as "x", "x12", "x_3" and "xy", which is x·y.
    bool addVariables(std::string_view name) {
        std::vector<Token> found;
        for (std::size_t at = 0, end = 0; at < name.size(); at = end) {
            if (name[at] < 'x' || name[at] > 'z')
                return false;
            const std::size_t digits = at + (name.substr(at + 1).starts_with('_') ? 2 : 1);
            end = std::min(name.find_first_not_of("0123456789", digits), name.size());
            if (end > digits ? name[at] != 'x' : digits > at + 1)
                return false;
            const double subscript = end > digits
                                         ? matdl::readNumber(name.substr(digits, end - digits)).value_or(infinity)
                                         : name[at] - 'x' + 1;
            found.push_back({Token::Kind::Variable, m_start + at, std::string(name.substr(at, end - at)), subscript});
        }
        m_tokens.insert(m_tokens.end(), found.begin(), found.end());
        return true;
    }

    void readSuperscript() {
        add(Token::Kind::Symbol, "^");
        add(Token::Kind::Symbol, "(");
        addNumber(takeWhile([](const Character& c) { return c.role == Character::Role::Raised; }));
        add(Token::Kind::Symbol, ")");
    }

    void readSymbol() {
        std::string symbol = take();
        const bool elementwise = symbol == "." && (peek().is('*') || peek().is('^') || peek().is('/')); // MATLAB's .^
        if (symbol == " " || elementwise)
            return;
        if (symbol == "π")
            return add(Token::Kind::Name, "pi");
        if (symbol == "*" && peek().is('*')) {
            symbol = "^";
            ++m_at;
        }
        if (symbol != "√" &&
            (symbol.size() != 1 || std::string_view("+-*/^()[],|=").find(symbol[0]) == std::string_view::npos))
            throw FormulaError(inQuotes(symbol) + " has no meaning in a formula", m_start);
        add(Token::Kind::Symbol, symbol);
    }

    Variables m_variables;
    std::vector<Character> m_characters;
    std::vector<Token> m_tokens;
    std::size_t m_at = 0;
    std::size_t m_start = 0;
};

} // namespace

std::vector<Token> tokenise(std::string_view formula, Variables variables) {
    return Lexer(formula, variables).run();
}

} // namespace matdl::expression
