#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "app/registration.h"
#include "core/evaluation/roommeasures.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string summary(const std::string& name, const CorpusFigures& figures, bool asJson)
{
    Json json{{"game", name},
              {"segments", figures.segments},
              {"distinct", figures.distinct},
              {"tile_kinds", figures.tileKinds}};
    std::string text =
        fmt::format("{}: {}, {} distinct, {}\n", name, counted(figures.segments, "segment"), figures.distinct,
                    counted(figures.tileKinds, "kind of tile", "kinds of tile"));
    for (const auto& [key, value] : {std::pair("density", figures.density),
                                     {"symmetry", figures.symmetry},
                                     {"mirror_symmetry", figures.mirrorSymmetry}}) {
        json[key] = value.mean;
        json[std::string(key) + "_deviation"] = value.deviation;
        text += fmt::format("  {:<17}{:.3f} ± {:.3f}\n", key, value.mean, value.deviation);
    }
    std::vector<std::string> labels;
    for (Doors doors = 0; doors < doorCombinations; ++doors) {
        if (figures.labels[doors] > 0) {
            json["labels"][doorsText(doors)] = figures.labels[doors];
            labels.push_back(fmt::format("{} {}", doorsText(doors), figures.labels[doors]));
        }
    }
    return asJson ? json.dump() + "\n" : text + fmt::format("  {:<17}{}\n", "labels", join(labels));
}

} // namespace

ExitCode corpus(const CommonOptions& common, const CorpusCommandOptions& options)
{
    const auto* game = RoomGame::from(common.game());
    if (game == nullptr)
        throw InputError("{} is not a game of rooms, so it has no segments to cut", common.game().name());
    CorpusOptions chosen = CorpusOptions::read(builtInRegistry().method("cvae").trainingSettings(
        *game, {.config = options.config, .overrides = options.overrides}));
    chosen.folders = {options.folders.begin(), options.folders.end()};
    const std::vector<Segment> segments = readCorpus(*game, chosen);

    if (!common.output.empty()) {
        LevelOutput output(*game, common);
        for (const Segment& segment : segments) {
            const bool mirrored = segment.flips.horizontal || segment.flips.vertical;
            output.write({segment.level, fmt::format("{}{}={}", segment.source, mirrored ? " (mirrored)" : "",
                                                     doorsText(segment.doors))});
        }
        output.finish();
    }
    for (int part = 0; part < game->partCount() && common.output != "-"; ++part)
        printResult(summary(game->style(part).name, measureCorpus(*game, segments, part), common.json));
    return Done;
}

} // namespace tilewright::cli
