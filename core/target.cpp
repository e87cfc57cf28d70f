#include "core/target.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright {

Target parseTarget(const Game& game, std::string_view text)
{
    const size_t equals = text.find('=');
    if (equals == std::string_view::npos)
        throw InputError("target \"{}\": expected METRIC=VALUE or METRIC=LOW..HIGH", text);
    const std::string_view name = trimmed(text.substr(0, equals));
    const auto metric = game.findMetric(name);
    if (!metric)
        throw InputError("target \"{}\": {}", text, unknownName("metric", name, game.metricNames()));

    const auto number = [text](std::string_view digits) {
        const auto value = parseNumber<double>(trimmed(digits));
        if (!value || !std::isfinite(*value))
            throw InputError("target \"{}\": \"{}\" is not a number; a range is written LOW..HIGH", text,
                             digits);
        return *value;
    };
    const std::string_view values = text.substr(equals + 1);
    const size_t dots = values.find("..");
    const double low = number(values.substr(0, dots));
    const double high = dots == std::string_view::npos ? low : number(values.substr(dots + 2));
    if (low > high)
        throw InputError("target \"{}\": the low end is above the high end", text);
    return {*metric, {low, high}};
}

std::string toString(const Game& game, const Target& target)
{
    std::string text = game.info().metrics[target.metric].name + "=" + formatNumber(target.range.low);
    if (target.range.high != target.range.low)
        text += ".." + formatNumber(target.range.high);
    return text;
}

void validateTargets(const Game& game, Size size, const Targets& targets)
{
    for (const Target& target : targets) {
        const MetricInfo& metric = game.info().metrics[target.metric];
        const std::string text = toString(game, target);
        if (std::ranges::count(targets, target.metric, &Target::metric) > 1)
            throw InputError("target {}: {} has more than one target", text, metric.name);
        if (metric.whole && std::ceil(target.range.low) > target.range.high)
            throw InputError("target {} is impossible: {} is a whole number", text, metric.name);
        const Range bounds = game.metricBounds(target.metric, size);
        if (target.range.high < bounds.low || target.range.low > bounds.high) {
            throw InputError("target {} is impossible: at {}, {} lies between {} and {}", text,
                             toString(size), metric.name, formatNumber(bounds.low),
                             formatNumber(bounds.high));
        }
    }
    for (const auto [smaller, larger] : game.info().metricOrder) {
        const auto first = std::ranges::find(targets, smaller, &Target::metric);
        const auto second = std::ranges::find(targets, larger, &Target::metric);
        if (first != targets.end() && second != targets.end() && first->range.low > second->range.high) {
            throw InputError("targets {} and {} are impossible together: the first is never above the second",
                             toString(game, *first), toString(game, *second));
        }
    }
}

double targetDistance(const Targets& targets, std::span<const double> metrics)
{
    double distance = 0;
    for (const Target& target : targets) {
        const double value = metrics[target.metric];
        distance += target.range.distanceTo(value) / std::max(1.0, std::abs(target.range.clamp(value)));
    }
    return distance;
}

} // namespace tilewright
