#include "games/defined/formula.h"

#include "core/io/settings.h"
#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::defined {
namespace {

constexpr size_t longestText = 120;
constexpr std::int64_t largestValue = 1'000'000'000;

} // namespace

class Formula::Parser
{
public:
    explicit Parser(const Settings& setting) : m_setting(setting), m_text(setting.text()), m_rest(m_text) {}

    std::vector<Term> parse()
    {
        if (m_text.size() > longestText)
            m_setting.fail(fmt::format("a formula can have up to {} characters", longestText));
        sum();
        if (!trimmed(m_rest).empty())
            fail("+, -, * or /");
        return m_terms;
    }

private:
    bool take(char symbol)
    {
        m_rest = trimmed(m_rest);
        const bool found = m_rest.starts_with(symbol);
        m_rest.remove_prefix(found ? 1 : 0);
        return found;
    }

    void expect(char symbol)
    {
        if (!take(symbol))
            fail(fmt::format("'{}'", symbol));
    }

    void sum()
    {
        product();
        for (bool adds = false; (adds = take('+')) || take('-');) {
            product();
            m_terms.push_back({adds ? Operation::Add : Operation::Subtract});
        }
    }

    void product()
    {
        operand();
        for (bool multiplies = false; (multiplies = take('*')) || take('/');) {
            operand();
            m_terms.push_back({multiplies ? Operation::Multiply : Operation::Divide});
        }
    }

    void operand()
    {
        if (take('(')) {
            sum();
            expect(')');
            return;
        }
        const std::string_view word = m_rest.substr(0, m_rest.find_first_of("+-*/(), \t"));
        if (word.empty() || (word.front() <= '9' && !parseNumber<int>(word)))
            fail("a whole number or a name");
        m_rest.remove_prefix(word.size());
        if (const auto number = parseNumber<int>(word)) {
            m_terms.push_back({Operation::Constant, *number});
        } else if (word == "min" || word == "max") {
            expect('(');
            sum();
            expect(',');
            sum();
            expect(')');
            m_terms.push_back({word == "min" ? Operation::Least : Operation::Greatest});
        } else {
            const std::vector<std::string> names{"width", "height", "area", "longest_side"};
            const auto found = std::ranges::find(names, word);
            if (found == names.end())
                m_setting.fail(unknownName("name", word, names));
            m_terms.push_back({Operation::SizeTerm, static_cast<int>(found - names.begin())});
        }
    }

    [[noreturn]] void fail(std::string_view expected) const
    {
        m_setting.fail(fmt::format("expected {} {}", expected,
                                   m_rest.empty() ? "at the end" : "at \"" + singleLine(m_rest) + "\""));
    }

    const Settings& m_setting;
    std::string m_text;
    std::string_view m_rest;
    std::vector<Term> m_terms;
};

Formula Formula::read(const Settings& setting)
{
    Formula formula;
    formula.m_terms = Parser(setting).parse();
    return formula;
}

int Formula::valueAt(Size size) const
{
    std::array<std::int64_t, longestText> stack;
    size_t depth = 0;
    for (const auto& [operation, value] : m_terms) {
        if (operation <= Operation::SizeTerm) {
            stack[depth++] =
                operation == Operation::Constant
                    ? value
                    : std::array{size.width, size.height, size.area(), size.longestSide()}[value];
            continue;
        }
        const std::int64_t b = stack[--depth];
        const std::int64_t a = stack[depth - 1];
        const std::array results{a + b, a - b, a * b, b == 0 ? 0 : a / b, std::min(a, b), std::max(a, b)};
        stack[depth - 1] = results[static_cast<size_t>(operation) - static_cast<size_t>(Operation::Add)];
        stack[depth - 1] = std::clamp(stack[depth - 1], -largestValue, largestValue);
    }
    return depth == 0 ? 0 : static_cast<int>(std::min(stack[0], largestValue));
}

} // namespace tilewright::defined
