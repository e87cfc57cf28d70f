#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/registration.h"
#include "core/experiments/experimentfile.h"
#include "core/text.h"

#include <fmt/core.h>

namespace tilewright::cli {
namespace {

std::string describe(const Game& game)
{
    const GameInfo& info = game.info();
    std::vector<std::string> tiles;
    tiles.reserve(info.tiles.size());
    for (const TileInfo& tile : info.tiles)
        tiles.push_back(fmt::format("{} {}", tile.symbol, lowerCase(tile.name)));
    std::string text =
        fmt::format("  {:<12} {}: {}\n    tiles    {}\n    size     {} by default, up to {}\n    method   {} "
                    "by default\n",
                    info.name, info.title, info.summary, join(tiles, "   "), toString(info.defaultSize),
                    toString(info.largestSize), info.defaultMethod);
    for (const MetricInfo& metric : info.metrics)
        text += fmt::format("    metric   {:<24}{}\n", metric.name, metric.description);
    return text;
}

std::string describe(const Method& method)
{
    std::string text = fmt::format("  {:<13}{}\n", method.name(), method.info().summary);
    for (const ParameterInfo& parameter : method.info().parameters) {
        const std::string values = parameter.choices.empty() ? formatNumber(parameter.range.low) + " to " +
                                                                   formatNumber(parameter.range.high)
                                                             : join(parameter.choices, " or ");
        text += fmt::format("    param    {:<24}{} ({}, default {})\n", parameter.name, parameter.description,
                            values,
                            parameter.defaultHigh ? "by game; LOW..HIGH varies it" : parameter.defaultText());
    }
    std::map<std::string, std::vector<std::string>> gamesByPresets;
    for (const auto& game : builtInRegistry().games()) {
        if (const auto presets = method.presetNames(*game);
            !presets.empty() && game->info().variantOf.empty())
            gamesByPresets[join(presets)].push_back(game->name());
    }
    for (const auto& [presets, games] : gamesByPresets)
        text += fmt::format("    presets  {:<24}for {}\n", presets, join(games));
    return text;
}

} // namespace

ExitCode list()
{
    const Registry& registry = builtInRegistry();
    std::string text = "Games\n";
    for (const auto& game : registry.games())
        text += describe(*game);
    text += "\nMethods\n";
    for (const auto& method : registry.methods())
        text += describe(*method);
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
