#include "research/papers/evaluationreport.h"

#include "research/evaluation/figures.h"

#include <nlohmann/json.hpp>

namespace tilewright::research {
namespace {

using Json = nlohmann::ordered_json;

struct Heading
{
    const char* part;
    bool raw;
    std::string subject;
    /// What the JSON says in place of the subject.
    Json details = Json::object();
};

Report compose(const ReportContext& context, const Heading& heading, const Figures& figures)
{
    const char* mode = heading.raw ? "raw" : "delivered";
    Json json{{"part", heading.part},           {"mode", mode},
              {"game", context.game.name()},    {"method", context.method},
              {"size", toString(context.size)}, {"seed", context.seed}};
    json.update(heading.details);
    std::string table =
        fmt::format("{} {}, {}, {}\n", context.game.name(), toString(context.size), heading.subject, mode);
    for (const Figure& figure : figures) {
        json[figure.name] = !figure.value                        ? Json()
                            : figure.kind == Figure::Kind::Count ? Json(std::llround(*figure.value))
                                                                 : Json(*figure.value);
        table += fmt::format("  {:<30}{:>9}\n", figure.title(),
                             figure.value ? figure.format(*figure.value) : "n/a");
    }
    return {table + "\n", json.dump() + "\n"};
}

} // namespace

Report report(const ReportContext& context, const QualityResult& result, bool raw)
{
    return compose(context, {"quality", raw, "quality"}, figuresOf(context.game, result));
}

Report report(const ReportContext& context, const ControlResult& result, bool raw)
{
    const ControlTest& test = result.test;
    const std::string& metric = context.game.info().metrics[test.metric].name;
    return compose(context,
                   {"control",
                    raw,
                    fmt::format("control of {} from {} to {}", metric, test.first, test.last),
                    {{"metric", metric}, {"targets", {test.first, test.last}}}},
                   figuresOf(result));
}

Report report(const ReportContext& context, const LockResult& result, LockPattern pattern)
{
    const char* subject = pattern == LockPattern::Half ? "one half locked" : "30% of cells locked";
    return compose(context, {"locks", false, subject, {{"pattern", toString(pattern)}}}, figuresOf(result));
}

} // namespace tilewright::research
