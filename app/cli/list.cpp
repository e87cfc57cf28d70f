#include "app/cli/commands.h"

#include "api/registration.h"
#include "app/cli/console.h"
#include "core/text.h"
#include "research/experiments/experimentfile.h"

#include <fmt/format.h>

namespace tilewright::cli {
namespace {

/// A labelled line under a game or a method.
std::string detail(std::string_view label, std::string_view text)
{
    return fmt::format("    {:<9}{}\n", label, text);
}

std::string detail(std::string_view label, std::string_view name, std::string_view text)
{
    return detail(label, fmt::format("{:<23} {}", name, text));
}

std::string describeTiles(const Game& game)
{
    constexpr size_t longestLine = 87;
    std::vector<std::string> lines(1);
    for (const TileInfo& tile : game.info().tiles) {
        const std::string entry = fmt::format("{} {}   ", tile.text(), lowerCase(tile.name));
        if (!lines.back().empty() && lines.back().size() + entry.size() > longestLine)
            lines.emplace_back();
        lines.back() += entry;
    }
    std::string text;
    for (const std::string& line : lines)
        text += detail(text.empty() ? "tiles" : "", trimmed(line));
    return text;
}

std::string listing(const Game& game)
{
    const GameInfo& info = game.info();
    std::string text =
        fmt::format("  {:<12} {}: {}\n", info.name, info.title, info.summary) + describeTiles(game);
    text += detail("size", toString(info.defaultSize) + " by default, up to " + toString(info.largestSize));
    const std::string& ready = builtInRegistry().readyMethod(game).name();
    text += detail("method",
                   ready + " by default" +
                       (ready == info.defaultMethod ? "" : ", and " + info.defaultMethod + " to learn"));
    for (const MetricInfo& metric : info.metrics)
        text += detail("metric", metric.name, metric.description);
    return text;
}

std::string describePresets(const Method& method)
{
    std::map<std::string, std::vector<std::string>> gamesByPresets;
    for (const auto& game : builtInRegistry().games()) {
        if (game->info().variantOf.empty())
            gamesByPresets[join(method.presetNames(*game))].push_back(game->name());
    }
    std::string text;
    for (const auto& [presets, games] : gamesByPresets) {
        if (!presets.empty())
            text += detail("presets", presets,
                           gamesByPresets.size() == 1 ? "for any game" : "for " + join(games));
    }
    return text;
}

std::string listing(const Method& method)
{
    std::string text = fmt::format("  {:<13}{}\n", method.name(), method.info().summary);
    for (const ParameterInfo& parameter : method.info().parameters) {
        const std::string values = parameter.choices.empty() ? formatNumber(parameter.range.low) + " to " +
                                                                   formatNumber(parameter.range.high)
                                                             : join(parameter.choices, " or ");
        text += detail(
            "param", parameter.name,
            fmt::format("{} ({}, default {})", parameter.description, values,
                        parameter.defaultHigh ? "by game; LOW..HIGH varies it" : parameter.defaultText()));
    }
    return text + describePresets(method);
}

} // namespace

ExitCode list()
{
    const Registry& registry = builtInRegistry();
    std::string text = "Games\n";
    for (const auto& game : registry.games())
        text += listing(*game);
    text += "\nMethods\n";
    for (const auto& method : registry.methods())
        text += listing(*method);
    text += "\nModels\n";
    for (const auto& game : registry.games()) {
        for (const auto& method : registry.methods()) {
            std::error_code missing;
            if (std::filesystem::exists(method->shippedModel(*game), missing))
                text += fmt::format("  {:<12} {:<13}{}\n", game->name(), method->name(),
                                    method->shippedModel(*game).string());
        }
    }
    text += "\nExperiments\n";
    for (const std::string& name : experiments::shippedExperiments())
        text += fmt::format("  {:<16}{}\n", name,
                            Settings::read(experiments::shippedExperimentPath(name)).textAt("title"));
    printResult(text);
    return Done;
}

} // namespace tilewright::cli
