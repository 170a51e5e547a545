#include "solver/expression/formula.h"

#include "solver/support/text.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace matdl::expression {
namespace {

using Kind = Syntax::Kind;

constexpr std::size_t deepestSums = 16;

Syntax around(Kind kind, std::size_t position, Syntax part) {
    Syntax syntax{kind, position};
    syntax.parts.push_back(std::move(part));
    return syntax;
}

Syntax callOf(std::string_view name, std::size_t position, Syntax argument) {
    Syntax call = around(Kind::Call, position, std::move(argument));
    call.function = findFunction(name);
    return call;
}

class FormulaParser {
public:
    explicit FormulaParser(std::vector<Token> tokens) : m_tokens(std::move(tokens)) {}

    Syntax run() {
        skipHeading();
        if (peek().kind == Token::Kind::End)
            throw FormulaError("the formula is empty", peek().position);
        Syntax syntax = sum();
        if (peek().kind != Token::Kind::End)
            throw FormulaError(sees(",") ? "unexpected ','; write decimals with a point"
                                         : "unexpected " + inQuotes(peek().text),
                               peek().position);
        return syntax;
    }

private:
    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
        return m_tokens[std::min(m_at + ahead, m_tokens.size() - 1)];
    }
    [[nodiscard]] bool sees(std::string_view symbol, std::size_t ahead = 0) const {
        return peek(ahead).kind == Token::Kind::Symbol && peek(ahead).text == symbol;
    }

    bool accept(std::string_view symbol) {
        const bool seen = sees(symbol);
        m_at += seen ? 1 : 0;
        return seen;
    }

    [[noreturn]] void missing(const std::string& what) const {
        throw FormulaError("expected " + what +
                               (peek().kind == Token::Kind::End ? " before the end" : ", not " + inQuotes(peek().text)),
                           peek().position);
    }

    void expect(std::string_view symbol) {
        if (!accept(symbol))
            missing(inQuotes(symbol));
    }

    /// Skips a pasted "f(x, y) =".
    void skipHeading() {
        if (peek().kind != Token::Kind::Name)
            return;
        std::size_t length = 1;
        if (sees("(", 1)) {
            for (length = 2; peek(length).kind == Token::Kind::Variable || sees(",", length);)
                ++length;
            if (!sees(")", length++))
                return;
        }
        if (sees("=", length))
            m_at += length + 1;
    }

    Syntax sum() {
        Syntax chain = around(Kind::Chain, m_tokens[m_at].position, {});
        chain.parts[0] = product();
        while (sees("+") || sees("-")) {
            chain.joins.push_back(m_tokens[m_at++].text == "+" ? Op::Add : Op::Subtract);
            chain.parts.push_back(product());
        }
        return chain;
    }

    [[nodiscard]] bool seesImplicitFactor() const {
        const Token& before = m_tokens[m_at - 1];
        if (peek().kind == Token::Kind::Number &&
            (before.kind != Token::Kind::Symbol || before.position == peek().position))
            throw FormulaError("an operator is missing before " + inQuotes(peek().text), peek().position);
        return (peek().kind != Token::Kind::Symbol && peek().kind != Token::Kind::End) || sees("(") || sees("[") ||
               sees("√") || (sees("|") && !m_inBars);
    }

    Syntax product() {
        Syntax chain = around(Kind::Chain, m_tokens[m_at].position, {});
        chain.parts[0] = factor();
        while (true) {
            const bool divides = accept("/");
            if (!divides && !accept("*") && !seesImplicitFactor())
                return chain;
            chain.joins.push_back(divides ? Op::Divide : Op::Multiply);
            chain.parts.push_back(factor());
        }
    }

    Syntax factor() {
        if (++m_depth > deepestNesting)
            throw FormulaError("the formula nests deeper than " + std::to_string(deepestNesting) + " levels",
                               peek().position);
        const std::size_t position = peek().position;
        Syntax syntax;
        if (accept("-")) {
            syntax = around(Kind::Negation, position, factor());
        } else if (accept("+")) {
            syntax = factor();
        } else if (accept("√")) {
            syntax = callOf("sqrt", position, factor());
        } else {
            syntax = primary();
            if (accept("^")) {
                syntax = callOf("pow", position, std::move(syntax));
                syntax.parts.push_back(factor());
            }
        }
        --m_depth;
        return syntax;
    }

    Syntax until(std::string_view closing) {
        const bool outer = std::exchange(m_inBars, closing == "|");
        Syntax syntax = sum();
        expect(closing);
        m_inBars = outer;
        return syntax;
    }

    Syntax primary() {
        const Token& token = peek();
        if (accept("("))
            return until(")");
        if (accept("["))
            return until("]");
        if (accept("|"))
            return callOf("abs", token.position, until("|"));
        if (token.kind == Token::Kind::Symbol || token.kind == Token::Kind::End)
            missing("a number, a name or '('");
        ++m_at;
        if (token.kind == Token::Kind::Number)
            return {Kind::Number, token.position, token.number};
        return token.kind == Token::Kind::Variable ? variable(token) : named(token);
    }

    Syntax variable(const Token& token) {
        if (token.text == "x" && accept("["))
            return around(Kind::Variable, token.position, until("]"));
        if (token.text == "x" && sees("(") &&
            (isIndex(peek(1)) || (peek(1).kind == Token::Kind::Number && sees(")", 2))))
            throw FormulaError("write a subscript as x[...], or a product as x*(...)", token.position);
        return around(Kind::Variable, token.position, {Kind::Number, token.position, token.number});
    }

    [[nodiscard]] bool isIndex(const Token& token) const {
        return std::find(m_indices.begin(), m_indices.end(), token.text) != m_indices.end();
    }

    Syntax named(const Token& token) {
        const std::string& name = token.text;
        if (name == "sum" || name == "prod")
            return reduction(token);
        if (const Function* function = findFunction(name))
            return call(*function, token.position);
        if ((name == "pi" || name == "e") && !isIndex(token))
            return {Kind::Number, token.position, name == "pi" ? std::numbers::pi : std::numbers::e};
        if (name.starts_with("x_"))
            throw FormulaError("write a subscript as x[...]", token.position);
        if (name.size() > 2 && name.back() >= 'x' && findFunction(name.substr(0, name.size() - 1)))
            throw FormulaError("write " + name.substr(0, name.size() - 1) + "(" + name.back() + ")", token.position);
        // a(x + 1) is a product, but a longer name before a bracket is a misspelt function.
        if (sees("(") && name.size() > 1 && name[0] >= 'a' && name[0] <= 'z' && name[1] >= 'a')
            unknownFunction(token);
        return {Kind::Name, token.position, 0, name};
    }

    [[noreturn]] static void unknownFunction(const Token& token) {
        std::vector<std::string> known{"sum", "prod"};
        for (const Function& function : functions())
            known.emplace_back(function.name);
        throw FormulaError(describeUnknown("function", token.text, known), token.position);
    }

    Syntax call(const Function& function, std::size_t position) {
        if (!accept("("))
            missing("'(' after " + std::string(function.name));
        Syntax syntax{.kind = Kind::Call, .position = position, .function = &function};
        const bool outer = std::exchange(m_inBars, false);
        do
            syntax.parts.push_back(sum());
        while (accept(","));
        m_inBars = outer;
        expect(")");
        if (!function.takes(syntax.parts.size()))
            throw FormulaError(function.usage(), position);
        return syntax;
    }

    Syntax reduction(const Token& token) {
        if (!sees("(") || peek(1).kind != Token::Kind::Name || !sees(",", 2))
            throw FormulaError("write " + token.text + "(i, first, last, term)", token.position);
        Syntax syntax{token.text == "sum" ? Kind::Sum : Kind::Product, token.position, 0, peek(1).text};
        if (syntax.name == "n" || isIndex(peek(1)))
            throw FormulaError(inQuotes(syntax.name) + " is in use here; give the index another name",
                               peek(1).position);
        if (m_indices.size() >= deepestSums)
            throw FormulaError("sums and products nest deeper than " + std::to_string(deepestSums) + " levels",
                               token.position);
        m_at += 3;
        syntax.parts.push_back(until(","));
        syntax.parts.push_back(until(","));
        m_indices.push_back(syntax.name);
        syntax.parts.push_back(until(")"));
        m_indices.pop_back();
        return syntax;
    }

    std::vector<Token> m_tokens;
    std::vector<std::string> m_indices;
    std::size_t m_at = 0;
    int m_depth = 0;
    bool m_inBars = false;
};

} // namespace

Syntax parseFormula(std::string_view text, Variables variables) {
    return FormulaParser(tokenise(text, variables)).run();
}

NodeId lower(const Syntax& syntax, Graph& graph, const std::function<NodeId(const Syntax&)>& leaf) {
    if (syntax.kind == Kind::Number)
        return graph.constant(syntax.number);
    if (syntax.kind != Kind::Chain && syntax.kind != Kind::Negation && syntax.kind != Kind::Call)
        return leaf(syntax);
    std::vector<NodeId> parts;
    parts.reserve(syntax.parts.size());
    for (const Syntax& part : syntax.parts)
        parts.push_back(lower(part, graph, leaf));
    if (syntax.kind == Kind::Negation)
        return graph.negate(parts[0]);
    if (syntax.kind == Kind::Call)
        return syntax.function->call(graph, parts);
    NodeId result = parts[0];
    for (std::size_t i = 0; i < syntax.joins.size(); ++i)
        result = graph.make(syntax.joins[i], result, parts[i + 1]);
    return result;
}

} // namespace matdl::expression
