#include "generators/toadgan/toadgan.h"

#include "core/formats/rows.h"

namespace tilewright::toadgan {
namespace {

std::vector<double> readScales(const Settings& list)
{
    constexpr size_t mostScales = 8;
    std::vector<double> scales;
    for (const Settings& item : list.items())
        scales.push_back(item.number(scales.empty() ? 0.05 : scales.back(), 1));
    if (scales.empty() || scales.size() > mostScales || scales.back() != 1)
        list.fail(fmt::format("expected up to {} rising scales, of which the last is 1", mostScales));
    return scales;
}

/// Tiles that the list leaves out rank by their kind: floor, then solid, then objects.
std::vector<int> readRanks(const Game& game, const Settings& list)
{
    std::vector<int> ranks;
    for (const TileInfo& tile : game.info().tiles)
        ranks.push_back(static_cast<int>(tile.kind));
    int rank = 0;
    for (const Settings& item : list.items()) {
        for (const Tile tile : tilesNamedIn(game, item))
            ranks[tile] = rank;
        ++rank;
    }
    return ranks;
}

} // namespace

ToadGan::ToadGan()
    : Imitator(
          {"toadgan", "TOAD-GAN", "A stack of small GANs learns an example's look, from coarse to fine."})
{}

neural::NetworkSpec ToadGan::plan(const Game& game, const Settings& settings) const
{
    settings.allowOnly({"seed", "iterations_per_scale", "checkpoint_every", "scales", "steps", "width",
                        "learning_rate", "gradient_penalty", "reconstruction_weight", "noise_weight",
                        "ranks"});
    auto schedule = neural::Schedule::read(settings, "iterations_per_scale");
    const Recipe recipe{schedule.seed,
                        readScales(settings["scales"]),
                        schedule.iterations,
                        settings["steps"].integer(1, 100),
                        settings["width"].integer(1, 512),
                        settings["learning_rate"].number(1e-7, 1),
                        settings["gradient_penalty"].number(0, 1000),
                        settings["reconstruction_weight"].number(0, 1e6),
                        settings["noise_weight"].number(0, 100),
                        readRanks(game, settings["ranks"])};
    schedule.iterations *= static_cast<int>(recipe.scales.size());
    return {schedule, [recipe](const std::vector<Level>& examples, neural::Device device) {
                return std::unique_ptr<neural::ImitatingNetwork>(
                    neural::torchFunction<decltype(tilewrightToadGan)>("tilewrightToadGan")(recipe, examples,
                                                                                            device));
            }};
}

} // namespace tilewright::toadgan
