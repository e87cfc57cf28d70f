#include "core/text.h"
#include "games/puzzlescript/language/readers.h"
#include "games/puzzlescript/language/writtenrule.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

bool drawsNumbers(const Rule& rule)
{
    return std::ranges::any_of(rule.runs, [](const Run& run) {
        return std::ranges::any_of(run.changes, [](const CellChange& change) {
            return !change.randomObjects.empty() || !change.randomlyMoved.empty();
        });
    });
}

/// Gathers rules into groups and loops.
class RuleListReader
{
public:
    explicit RuleListReader(Compilation& compilation)
        : m_compilation(compilation)
        , m_program(compilation.program)
        , m_reporter(compilation.reporter)
    {}

    void read(const Line& line)
    {
        const std::vector<Word> words = line.head().words();
        if (words.empty())
            return;
        if (words.size() == 1 && isOneOf(words.front().text, "startloop endloop")) {
            readLoopMark(words.front());
            return;
        }
        const WrittenRule rule = parseRule(line, m_compilation);
        if (rule.joinsGroup && m_groupLine == 0)
            m_reporter.fail(rule.start, "there is no rule before this one for \"+\" to join");
        if (rule.joinsGroup && m_lastLoopMark.line > m_groupLine)
            m_reporter.fail(m_lastLoopMark, "a loop cannot start or end in the middle of a group");
        m_groupLine = rule.joinsGroup ? m_groupLine : line.number;
        m_program.ruleLines[line.number] = trimmed(line.head().code);
        for (const Variant& variant : expand(rule, m_compilation))
            add(rule, compileVariant(rule, variant, m_compilation));
    }

    void finish() const
    {
        if (m_loop)
            m_reporter.fail(*m_loop, "this loop has no endloop");
    }

private:
    void readLoopMark(const Word& mark)
    {
        m_lastLoopMark = mark;
        if (mark.text == "startloop") {
            if (m_loop)
                m_reporter.fail(
                    mark, fmt::format("loops cannot be nested, and one starts on line {}", m_loop->line));
            m_loop = mark;
            return;
        }
        if (!m_loop)
            m_reporter.fail(mark, "no startloop comes before this");
        for (std::vector<Group>* list : {&m_program.groups, &m_program.lateGroups}) {
            const auto first = std::ranges::upper_bound(*list, m_loop->line, {}, &Group::line);
            if (first != list->end())
                list->back().loopStart = static_cast<int>(first - list->begin());
        }
        m_loop.reset();
    }

    void add(const WrittenRule& written, Rule rule)
    {
        constexpr int mostRules = 200'000;
        constexpr int mostRigidGroups = 30;
        if (++m_rules > mostRules)
            m_reporter.fail(written.start,
                            fmt::format("up to here the rules expand into more than {} forms", mostRules));
        std::vector<Group>& list = written.late ? m_program.lateGroups : m_program.groups;
        if (list.empty() || list.back().line != m_groupLine)
            list.push_back({.line = m_groupLine, .random = written.random});
        Group& group = list.back();
        if (written.rigid && group.rigidNumber == 0) {
            group.rigidNumber = ++m_rigidGroups;
            if (m_rigidGroups > mostRigidGroups)
                m_reporter.fail(written.start,
                                fmt::format("at most {} groups can be rigid", mostRigidGroups));
        }
        m_program.hasRigidRules |= written.rigid;
        m_program.commandsUsed |= rule.commands;
        if (!m_program.firstRandomLine && (group.random || drawsNumbers(rule)))
            m_program.firstRandomLine = rule.line;
        group.gates.push_back(rule.needed.empty() ? std::array{m_program.fullPlane, m_program.fullPlane}
                                                  : std::array{rule.needed.front(), rule.needed.back()});
        group.rules.push_back(std::move(rule));
    }

    Compilation& m_compilation;
    Program& m_program;
    const Reporter& m_reporter;
    int m_groupLine = 0;
    int m_rules = 0;
    int m_rigidGroups = 0;
    std::optional<Word> m_loop;
    Word m_lastLoopMark;
};

} // namespace

void readRules(const SectionText& section, Compilation& compilation)
{
    RuleListReader reader(compilation);
    for (const Line& line : section.lines)
        reader.read(line);
    reader.finish();
}

} // namespace tilewright::puzzlescript
