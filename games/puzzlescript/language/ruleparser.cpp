#include "games/puzzlescript/language/readers.h"
#include "games/puzzlescript/language/writtenrule.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tilewright::puzzlescript {
namespace {

std::optional<Modifier> modifierNamed(std::string_view word)
{
    // In the order of the enumeration.
    constexpr std::array<std::string_view, 19> words{
        "stationary", "up",     "down",     "left",          "right",      "action",   ">",          "<",
        "^",          "v",      "parallel", "perpendicular", "horizontal", "vertical", "orthogonal", "moving",
        "randomdir",  "random", "no"};
    const auto found = std::ranges::find(words, word);
    return found == words.end() ? std::nullopt : std::optional(static_cast<Modifier>(found - words.begin()));
}

std::optional<Command> commandNamed(std::string_view word)
{
    static const std::map<std::string_view, Command> commands{
        {"again", Again},     {"cancel", Cancel},   {"checkpoint", Checkpoint},
        {"message", Message}, {"restart", Restart}, {"win", Win}};
    const auto found = commands.find(word);
    return found != commands.end() ? std::optional(found->second)
           : isSoundEffect(word)   ? std::optional(Sound)
                                   : std::nullopt;
}

std::vector<Movement> directionsNamed(std::string_view word)
{
    using enum Movement;
    static const std::map<std::string_view, std::vector<Movement>> directions{
        {"up", {Up}},
        {"down", {Down}},
        {"left", {Left}},
        {"right", {Right}},
        {"horizontal", {Left, Right}},
        {"vertical", {Up, Down}},
        {"orthogonal", {Up, Down, Left, Right}}};
    const auto found = directions.find(word);
    return found == directions.end() ? std::vector<Movement>() : found->second;
}

int bracketCount(const Pattern& pattern)
{
    return pattern.empty() ? 0 : pattern.back().bracket + 1;
}

class RuleParser
{
public:
    RuleParser(const Line& line, const Compilation& compilation)
        : m_line(line.head())
        , m_words(m_line.words({"[", "]", "|", "->"}))
        , m_vocabulary(compilation.vocabulary)
        , m_reporter(compilation.reporter)
        , m_hasComment(m_line.code.size() < line.code.size())
    {
        if (line.words().size() > m_line.words().size())
            m_reporter.warn(m_words.front(),
                            "a rule ends at its first comment, so what follows that is ignored");
    }

    WrittenRule parse()
    {
        m_rule.start = m_words.front();
        if (Word& first = m_words.front(); first.text.starts_with('+') && first.text != "+") {
            m_rule.joinsGroup = true;
            first = {first.text.substr(1), first.spelling.substr(1), first.line, first.column + 1};
        }
        readPrefixes();
        for (; m_next < m_words.size() && (m_rule.commands & Message) == 0; ++m_next)
            read(m_words[m_next]);
        if (m_side == &m_rule.left) {
            m_reporter.fail(m_rule.start,
                            m_hasComment
                                ? "a rule ends at its first comment, and this one has no \"->\" before it"
                                : "a rule needs an arrow, \"->\"");
        }
        dropOpenBracket();
        checkShapes();
        return std::move(m_rule);
    }

private:
    void readPrefixes()
    {
        for (; m_next < m_words.size() && m_words[m_next].text != "["; ++m_next) {
            const Word& word = m_words[m_next];
            if (const auto directions = directionsNamed(word.text); !directions.empty()) {
                m_rule.directions.insert(m_rule.directions.end(), directions.begin(), directions.end());
                continue;
            }
            if (word.text == "+" && m_next > 0)
                m_reporter.fail(word, "a \"+\" must come first on its line");
            if (!isOneOf(word.text, "+ late rigid random")) {
                m_reporter.refuseForkWord(word, "rule word");
                m_reporter.fail(
                    word, fmt::format("\"{}\" cannot start a rule. Only directions, \"+\", late, rigid and "
                                      "random may come before its first bracket",
                                      word.spelling));
            }
            m_rule.joinsGroup |= word.text == "+";
            m_rule.late |= word.text == "late";
            m_rule.rigid |= word.text == "rigid";
            m_rule.random |= word.text == "random";
        }
        if (m_rule.directions.empty())
            m_rule.directions = directionsNamed("orthogonal");
        if (m_rule.joinsGroup && m_rule.random)
            m_reporter.fail(m_rule.start, "only the first rule of a group can make it random");
        if (m_rule.late && m_rule.rigid)
            m_reporter.fail(m_rule.start, "a late rule cannot be rigid");
    }

    void read(const Word& word)
    {
        if (word.text == "[" || word.text == "->") {
            open(word);
        } else if (word.text == "|" || word.text == "]") {
            endCell(word);
        } else if (const auto modifier = modifierNamed(word.text)) {
            readModifier(word, *modifier);
        } else if (const auto command =
                       m_vocabulary.find(word.text) ? std::nullopt : commandNamed(word.text)) {
            if (m_side == &m_rule.left)
                m_reporter.fail(word, "a command belongs after the arrow");
            m_rule.commands |= *command;
            if (*command == Message)
                m_rule.message = m_line.after(word);
        } else {
            readName(word);
        }
    }

    void dropOpenBracket()
    {
        if (!std::exchange(m_isInBracket, false))
            return;
        m_reporter.warn(m_rule.start, "a bracket of this rule is never closed, and is ignored");
        const int last = m_side->back().bracket;
        std::erase_if(*m_side, [last](const PatternCell& cell) { return cell.bracket == last; });
    }

    void open(const Word& word)
    {
        if (word.text == "->" && m_isInBracket && m_words[m_next - 1].text == "[" &&
            m_side->back().bracket > 0)
            dropOpenBracket();
        if (m_isInBracket)
            m_reporter.fail(word, "the bracket before this is not closed");
        if (word.text == "[") {
            m_side->push_back({.bracket = bracketCount(*m_side)});
            m_isInBracket = true;
        } else if (std::exchange(m_side, &m_rule.right) == &m_rule.right) {
            m_reporter.fail(word, "a rule has only one arrow");
        }
    }

    bool isStray(const Word& word) const
    {
        if (!m_isInBracket)
            m_reporter.warn(word,
                            fmt::format("\"{}\" is outside the brackets, and is ignored", word.spelling));
        return !m_isInBracket;
    }

    void endCell(const Word& word)
    {
        if (isStray(word))
            return;
        if (m_modifier != Modifier::None)
            m_reporter.fail(m_words[m_next - 1],
                            fmt::format("a name must follow \"{}\"", m_words[m_next - 1].spelling));
        m_isInBracket = word.text == "|";
        if (m_isInBracket)
            m_side->push_back({.bracket = m_side->back().bracket});
    }

    void readModifier(const Word& word, Modifier modifier)
    {
        if (isStray(word))
            return;
        if (m_modifier != Modifier::None)
            m_reporter.fail(word, "a name can have only one word before it");
        if (m_rule.late && modifier < Modifier::RandomDirection)
            m_reporter.fail(word, "a late rule runs after movement, so it cannot have any");
        if (modifier == Modifier::Random && m_side == &m_rule.left)
            m_reporter.fail(word, "\"random\" in a cell belongs after the arrow");
        m_modifier = modifier;
    }

    void readName(const Word& word)
    {
        const bool isEllipsis = word.text == "...";
        if (!m_vocabulary.find(word.text))
            m_reporter.refuseForkWord(word, "rule word");
        const Meaning* meaning = isEllipsis ? nullptr : &m_vocabulary[word];
        if (isStray(word))
            return;
        PatternCell& cell = m_side->back();
        if (cell.isEllipsis || (isEllipsis && !cell.terms.empty()))
            m_reporter.fail(word, "an ellipsis must have its cell to itself");
        cell.isEllipsis = isEllipsis;
        const Term term{std::exchange(m_modifier, Modifier::None), meaning, word.column};
        if (isEllipsis)
            return;
        if (term.modifier == Modifier::No && meaning->kind == Meaning::Kind::Aggregate)
            m_reporter.fail(
                word, fmt::format("\"no\" cannot stand before {}, which is an aggregate", word.spelling));
        for (const Term& earlier : cell.terms) {
            const auto same = std::ranges::find(m_words, earlier.column, &Word::column);
            if (same->text == word.text &&
                (earlier.modifier != Modifier::No || term.modifier != Modifier::No))
                m_reporter.fail(word, fmt::format("{} is in this cell twice", word.spelling));
        }
        cell.terms.push_back(term);
    }

    void checkShapes()
    {
        const Pattern& left = m_rule.left;
        Pattern& right = m_rule.right;
        if (bracketCount(right) > bracketCount(left)) {
            m_reporter.warn(m_rule.start,
                            "there are more brackets after the arrow than before it. The last are ignored");
            std::erase_if(right, [&](const PatternCell& cell) { return cell.bracket >= bracketCount(left); });
        }
        if (!right.empty() && bracketCount(right) < bracketCount(left))
            m_reporter.fail(m_rule.start, "there must be as many brackets after the arrow as before it");
        if (!right.empty() &&
            !std::ranges::equal(left, right, {}, &PatternCell::bracket, &PatternCell::bracket))
            m_reporter.fail(m_rule.start,
                            "each bracket must have as many cells after the arrow as before it");
        if (!right.empty() &&
            !std::ranges::equal(left, right, {}, &PatternCell::isEllipsis, &PatternCell::isEllipsis))
            m_reporter.fail(m_rule.start, "an ellipsis must be in the same place on both sides of the arrow");
        std::map<int, int> ellipses;
        for (size_t i = 0; i < left.size(); ++i) {
            if (!left[i].isEllipsis)
                continue;
            if (i == 0 || i + 1 == left.size() || left[i - 1].bracket != left[i + 1].bracket)
                m_reporter.fail(m_rule.start, "an ellipsis cannot start or end a bracket");
            if (++ellipses[left[i].bracket] > 2)
                m_reporter.fail(m_rule.start, "a bracket can have at most two ellipses");
        }
    }

    Line m_line;
    std::vector<Word> m_words;
    const Vocabulary& m_vocabulary;
    const Reporter& m_reporter;
    bool m_hasComment;
    size_t m_next = 0;
    WrittenRule m_rule;
    Pattern* m_side = &m_rule.left;
    bool m_isInBracket = false;
    Modifier m_modifier = Modifier::None;
};

} // namespace

WrittenRule parseRule(const Line& line, const Compilation& compilation)
{
    constexpr size_t longestRule = 4000;
    if (line.head().code.size() > longestRule)
        compilation.reporter.fail({.line = line.number},
                                  fmt::format("a rule can be at most {} characters long", longestRule));
    return RuleParser(line, compilation).parse();
}

} // namespace tilewright::puzzlescript
