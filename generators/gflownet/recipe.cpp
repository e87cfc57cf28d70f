#include "generators/gflownet/recipe.h"

#include "core/io/settings.h"
#include "generators/gflownet/cpu/kernels.h"

#include <fmt/format.h>

namespace tilewright::gflownet {
namespace {

constexpr int mostIterations = 100'000'000;
constexpr int mostAutomaticIterations = 700;
/// Training keeps every step's activations. This many cells times hidden units, in a batch, take about 2 GB.
constexpr std::int64_t mostActivations = 45'000'000;

SizeTerm readSizeTerm(const Settings& settings)
{
    return static_cast<SizeTerm>(settings.choice({"one", "area", "side_sum", "mean_side", "longest_side"}));
}

std::vector<Size> readSizes(const Game& game, const Settings& settings)
{
    std::vector<Size> sizes;
    for (const Settings& item : settings.items()) {
        if (const auto problem = game.sizeProblem(item.size()))
            item.fail(*problem);
        if (std::ranges::count(sizes, item.size()) > 0)
            item.fail(toString(item.size()) + " is listed twice");
        sizes.push_back(item.size());
    }
    if (sizes.empty())
        settings.fail("expected at least one size");
    return sizes;
}

NetworkSettings readNetwork(const Settings& settings)
{
    settings.allowOnly({"hidden", "embedding_hidden", "embedding", "head", "flow_hidden", "context",
                        "mask_counts", "side_unit"});
    const auto wholePanels = [](const Settings& item) {
        const int width = item.integer(panelWidth, 1024);
        if (width % panelWidth != 0)
            item.fail(fmt::format("expected a multiple of {}", panelWidth));
        return width;
    };
    return {.hidden = wholePanels(settings["hidden"]),
            .embeddingHidden = settings["embedding_hidden"].integer(1, 1024),
            .embedding = wholePanels(settings["embedding"]),
            .head = wholePanels(settings["head"]),
            .flowHidden = settings["flow_hidden"].integer(1, 1024),
            .context = settings["context"].boolean(),
            .maskCounts = settings["mask_counts"].boolean(),
            .sideUnit = settings.has("side_unit") ? settings["side_unit"].number(0.01, 1000)
                                                  : NetworkSettings().sideUnit};
}

OptimiserSettings readOptimiser(const Settings& settings)
{
    settings.allowOnly({"policy_rate", "flow_rate", "decay", "momentum", "cool_down"});
    return {.policyRate = settings["policy_rate"].number(0, 1),
            .flowRate = settings["flow_rate"].number(0, 1),
            .decay = settings["decay"].number(0, 0.9999),
            .momentum = settings["momentum"].number(0, 0.999),
            .coolDown = settings["cool_down"].number(0, 1)};
}

std::vector<Control> readControls(const Game& game, const Settings& settings)
{
    std::vector<Control> controls;
    for (const Settings& item : settings.items()) {
        item.allowOnly({"metric", "scale", "noise", "tolerance", "most"});
        const int metric = item["metric"].choice(game.solverMetricNames());
        if (std::ranges::count(controls, metric, &Control::metric) > 0)
            item.fail(item["metric"].text() + " is listed twice");
        controls.push_back(
            {metric, readSizeTerm(item["scale"]), item["noise"].range(), item["tolerance"].number(0, 1000)});
        if (item.has("most"))
            controls.back().most = item["most"].number(0, 1e9);
    }
    if (controls.empty())
        settings.fail("expected at least one control");
    return controls;
}

DiversitySettings readDiversity(const Game& game, const Settings& settings)
{
    settings.allowOnly({"key", "tuple", "reward"});
    DiversitySettings diversity;
    diversity.key =
        static_cast<DiversitySettings::Key>(settings["key"].choice({"none", "tuple", "signature"}));
    if (diversity.key == DiversitySettings::Key::Signature && !game.info().hasSignatures)
        settings["key"].fail(game.name() + " has no solution signatures");
    for (const Settings& item : settings["tuple"].items()) {
        item.allowOnly({"metric", "step"});
        diversity.tuple.push_back(
            {item["metric"].choice(game.solverMetricNames()), readSizeTerm(item["step"])});
    }
    if (diversity.key == DiversitySettings::Key::Tuple && diversity.tuple.empty())
        settings["tuple"].fail("expected at least one metric");
    diversity.reward = settings["reward"].boolean();
    return diversity;
}

RewardSettings readReward(const Game& game, const Settings& settings)
{
    settings.allowOnly({"unplayable", "miss", "repeat", "novelty", "property", "costs"});
    std::vector<double> costs(game.solverMetricCount());
    for (const Settings& item : settings["costs"].items()) {
        item.allowOnly({"metric", "each"});
        costs[item["metric"].choice(game.solverMetricNames())] += item["each"].number(-1000, 1000);
    }
    std::vector<std::string> names = game.solverMetricNames();
    names.emplace_back("none");
    const int property = settings["property"].choice(names);
    return {.unplayable = settings["unplayable"].number(0, 10),
            .miss = settings["miss"].number(0, 10),
            .repeat = settings["repeat"].number(0, 10),
            .novelty = settings["novelty"].number(0, 100),
            .property = property < game.solverMetricCount() ? std::optional(property) : std::nullopt,
            .costs = std::move(costs)};
}

ReplaySettings readReplay(const Settings& settings)
{
    settings.allowOnly({"capacity", "cluster_capacity", "flips", "likelihood", "locked_share", "edits"});
    const ReplaySettings replay{.capacity = settings["capacity"].integer(1, 1'000'000),
                                .clusterCapacity = settings["cluster_capacity"].integer(1, 1'000'000),
                                .flips = settings["flips"].boolean(),
                                .likelihood = settings["likelihood"].number(0, 1000),
                                .lockedShare = settings["locked_share"].number(0, 1),
                                .edits = settings["edits"].integer(0, 10'000)};
    if (replay.lockedShare > 0 && replay.likelihood == 0)
        settings["likelihood"].fail(
            "locks are learnt by likelihood, so this cannot be 0 unless locked_share is");
    return replay;
}

std::optional<CraftSettings> readCraft(const Game& game, const Settings& settings)
{
    settings.allowOnly({"enabled", "flaws", "well_made", "share", "searched", "tidied", "own"});
    if (!settings["enabled"].boolean() || !game.hasStyle() || !game.info().hasPlay)
        return std::nullopt;
    return CraftSettings{.flaws = settings["flaws"].number(0, 10),
                         .wellMade = settings["well_made"].number(0, 100),
                         .share = settings["share"].number(0, 1),
                         .searched = settings["searched"].number(0, 100),
                         .tidied = settings["tidied"].integer(0, 1024),
                         .own = settings["own"].integer(0, 1024)};
}

MixtureSettings readMixture(const Settings& settings)
{
    settings.allowOnly({"components", "iterations", "tailoring_samples"});
    return {.components = settings["components"].integer(1, 256),
            .iterations = settings["iterations"].integer(1, 10'000),
            .tailoringSamples = settings["tailoring_samples"].integer(0, 100'000)};
}

} // namespace

double evaluate(SizeTerm term, Size size)
{
    switch (term) {
    case SizeTerm::Area:
        return size.area();
    case SizeTerm::SideSum:
        return size.width + size.height;
    case SizeTerm::MeanSide:
        return (size.width + size.height) / 2.0;
    case SizeTerm::LongestSide:
        return size.longestSide();
    case SizeTerm::One:
        break;
    }
    return 1;
}

Recipe Recipe::read(const Game& game, const Settings& settings)
{
    settings.allowOnly({"seed", "iterations", "batch", "sizes", "seed_sizes", "join", "network", "optimiser",
                        "controls", "diversity", "reward", "replay", "mixture", "flip_samples",
                        "checkpoint_every", "craft"});
    settings["join"].allowOnly({"clusters", "one_cluster_up_to_area"});
    const bool stopsByItself = settings["iterations"].text() == "auto";
    Recipe recipe{.seed = settings["seed"].unsignedInteger(),
                  .iterations = stopsByItself ? mostAutomaticIterations
                                              : settings["iterations"].integer(0, mostIterations),
                  .batch = settings["batch"].integer(1, 1024),
                  .sizes = readSizes(game, settings["sizes"]),
                  .seedSizes = readSizes(game, settings["seed_sizes"]),
                  .clustersToJoin = settings["join"]["clusters"].integer(1, 1000),
                  .oneClusterUpToArea = settings["join"]["one_cluster_up_to_area"].integer(0, 1'000'000),
                  .network = readNetwork(settings["network"]),
                  .optimiser = readOptimiser(settings["optimiser"]),
                  .controls = readControls(game, settings["controls"]),
                  .diversity = readDiversity(game, settings["diversity"]),
                  .reward = readReward(game, settings["reward"]),
                  .replay = readReplay(settings["replay"]),
                  .mixture = readMixture(settings["mixture"]),
                  .flipSamples = settings["flip_samples"].boolean(),
                  .checkpointEvery = settings["checkpoint_every"].integer(1, mostIterations),
                  .stopsByItself = stopsByItself};
    for (const Size size : recipe.seedSizes) {
        if (std::ranges::count(recipe.sizes, size) == 0)
            settings["sizes"].fail(fmt::format("the seed size {} must be listed here too", toString(size)));
    }
    for (const Size size : recipe.sizes) {
        if (std::int64_t{size.area()} * recipe.batch * recipe.network.hidden > mostActivations)
            settings["sizes"].fail(
                fmt::format("{} needs too much memory at this batch and network size", toString(size)));
    }
    if (settings.has("craft"))
        recipe.craft = readCraft(game, settings["craft"]);

    recipe.yaml = settings.toYaml();
    return recipe;
}

} // namespace tilewright::gflownet
