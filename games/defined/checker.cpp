#include "games/defined/checker.h"

#include "core/io/jsonfields.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace tilewright::defined {
namespace {

constexpr int mostFailuresInARow = 5;
constexpr size_t longestQuote = 300;

std::string excerptOf(std::string_view text)
{
    return singleLine(text.substr(0, longestQuote)) + (text.size() > longestQuote ? "..." : "");
}

std::vector<Cell> readFaults(const JsonFields& fields, const JsonValue& reply, Size size)
{
    std::vector<Cell> faults;
    for (const JsonValue& fault : fields.objects(reply, "faults"))
        faults.push_back(
            {fields.integer(fault, "x", 0, size.width - 1), fields.integer(fault, "y", 0, size.height - 1)});
    return faults;
}

} // namespace

Analysis readReply(const Definition& definition, std::string_view line, Size size, Analysis passed)
{
    const JsonFields fields(line, "reply");
    const JsonValue reply = JsonValue::parse(line, fields.fileName());
    if (reply.kind != JsonValue::Kind::Object)
        fields.fail(reply, "expected an object");
    const std::string verdict = fields.member(reply, "verdict").text;
    if (verdict == "unplayable" || verdict == "unknown") {
        const std::string reason = excerptOf(fields.text(reply, "reason"));
        Analysis refusal = Analysis::unplayable(
            reason.empty() ? "the checker gives no reason" : reason, readFaults(fields, reply, size),
            std::max(1, fields.integer(reply, "defects", 0, 1'000'000, 1)));
        refusal.verdict = verdict == "unknown" ? Verdict::Unknown : Verdict::Unplayable;
        refusal.nodes = passed.nodes;
        return refusal;
    }
    if (verdict != "playable")
        fields.fail(fields.member(reply, "verdict"),
                    unknownName("verdict", excerptOf(verdict), {"playable", "unplayable", "unknown"}));

    if (!definition.info.hasPlay) {
        passed.solution = singleLine(fields.text(reply, "solution"));
        passed.optimal = fields.flag(reply, "optimal", true);
    }
    for (size_t i = 0; i < definition.measures.size(); ++i) {
        if (definition.measures[i].kind != Measure::Kind::Checker)
            continue;
        const MetricInfo& metric = definition.info.metrics[i];
        const JsonValue& metrics = fields.member(reply, "metrics");
        const JsonValue& value = fields.member(metrics, metric.name);
        passed.metrics[i] = fields.number(metrics, metric.name);
        if (passed.metrics[i] < 0 || (metric.whole && passed.metrics[i] != std::round(passed.metrics[i])))
            fields.fail(value, fmt::format("{} must be a {}number from 0 up", metric.name,
                                           metric.whole ? "whole " : ""));
    }
    return passed;
}

Analysis Checker::ask(const std::vector<std::string>& rows, Analysis passed, const Budget& budget,
                      const std::stop_token& stop)
{
    // A reply takes about as long as so many positions, and the pipeline counts its effort in those.
    constexpr int nodesPerReply = 500;
    nlohmann::json question{{"rows", rows}, {"budget", budget.nodes}};
    if (m_definition.info.hasPlay)
        question["solution"] = passed.solution;
    passed.nodes += nodesPerReply;

    std::unique_ptr<LineProcess> process = takeProcess();
    std::optional<std::string> line;
    try {
        line = process->ask(question.dump(), m_definition.checkerSeconds, stop);
        if (!line)
            return {.reason = "the check was cancelled", .defects = 1};
        const Size size{static_cast<int>(rows.front().size()), static_cast<int>(rows.size())};
        Analysis analysis = readReply(m_definition, *line, size, std::move(passed));
        const std::lock_guard lock(m_mutex);
        m_failuresInARow = 0;
        m_idle.push_back(std::move(process));
        return analysis;
    } catch (const LineProcess::Failure& failure) {
        return failed(failure.what());
    } catch (const InputError& error) {
        return failed(fmt::format("gave a bad reply ({}): {}", error.what(), excerptOf(line.value_or(""))));
    }
}

std::unique_ptr<LineProcess> Checker::takeProcess()
{
    const std::lock_guard lock(m_mutex);
    if (m_idle.empty())
        return std::make_unique<LineProcess>(*m_definition.info.checker);
    std::unique_ptr<LineProcess> process = std::move(m_idle.back());
    m_idle.pop_back();
    return process;
}

Analysis Checker::failed(const std::string& cause)
{
    const std::lock_guard lock(m_mutex);
    if (++m_failuresInARow < mostFailuresInARow)
        return {.reason = "the checker " + cause, .defects = 1};
    m_failuresInARow = 0;
    throw InputError("{}: the checker ({}) failed {} times in a row. The last time, it {}",
                     m_definition.info.source, m_definition.info.checker->commandLine(), mostFailuresInARow,
                     cause);
}

} // namespace tilewright::defined
