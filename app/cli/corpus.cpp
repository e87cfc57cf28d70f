#include "app/cli/commands.h"

#include "api/registration.h"
#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/text.h"
#include "research/evaluation/roommeasures.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string summaryOfCorpus(const std::string& name, const CorpusFigures& figures, bool asJson)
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

ExitCode corpus(const CommonFlags& common, const CorpusFlags& flags)
{
    const auto* game = RoomGame::from(common.game());
    if (game == nullptr)
        throw InputError("{} is not a game of rooms, so it has no segments to cut", common.game().name());
    CorpusOptions chosen = CorpusOptions::read(builtInRegistry().method("cvae").trainingSettings(
        *game, {.config = flags.config, .overrides = flags.overrides}));
    chosen.folders = {flags.folders.begin(), flags.folders.end()};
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
        printResult(
            summaryOfCorpus(game->style(part).name, measureCorpus(*game, segments, part), common.json));
    return Done;
}

} // namespace tilewright::cli
