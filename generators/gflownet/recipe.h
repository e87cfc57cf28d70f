#pragma once

#include "core/game.h"

namespace tilewright {
class Settings;
}

namespace tilewright::gflownet {

/// A function of the level size, by which a metric is divided.
enum class SizeTerm { One, Area, SideSum, MeanSide, LongestSide };

double evaluate(SizeTerm term, Size size);

/// A metric that the network is told to aim for.
struct Control
{
    int metric = 0;
    SizeTerm scale = SizeTerm::One;
    /// Added, in the metric's own units, to controls drawn from the replay buffer.
    Range noise;
    /// The miss, in scaled units, that earns half of the penalty. At zero any miss earns all of it.
    double tolerance = 0;
    /// In scaled units. Levels above it are not stored, so training stops pushing further.
    double most = std::numeric_limits<double>::infinity();
};

struct NetworkSettings
{
    int hidden = 0;
    int embeddingHidden = 0;
    int embedding = 0;
    int head = 0;
    int flowHidden = 0;
    /// Whether each step also sees nearby tiles, locks, its position and the count rules.
    bool context = false;
    /// Whether tiles that would break a count rule are ruled out.
    bool maskCounts = false;
    /// The width and the height are divided by this before the network sees them.
    double sideUnit = 8;
};

struct DiversitySettings
{
    enum class Key { None, Tuple, Signature };
    struct Part
    {
        int metric = 0;
        SizeTerm step = SizeTerm::One;
    };

    Key key = Key::None;
    std::vector<Part> tuple;
    bool reward = false;
};

struct OptimiserSettings
{
    double policyRate = 0;
    double flowRate = 0;
    double decay = 0;
    double momentum = 0;
    /// The last share of the iterations, over which the rates fall to zero.
    double coolDown = 0;
};

struct RewardSettings
{
    /// Penalties, as shares of the paper's: the area times the log of the number of tiles.
    double unplayable = 0;
    double miss = 0;
    /// For a fresh level that the replay buffer holds already.
    double repeat = 0;
    /// Added for each cell in which a fresh level differs, on average, from its batch's other playable ones.
    double novelty = 0;
    /// A metric whose logarithm is added.
    std::optional<int> property;
    /// For each metric, what one unit of it takes from the log-reward.
    std::vector<double> costs;
};

struct ReplaySettings
{
    int capacity = 0;
    int clusterCapacity = 0;
    bool flips = false;
    /// Above zero, replayed levels are trained by likelihood with this weight, in place of trajectory
    /// balance.
    double likelihood = 0;
    /// The share of replayed levels shown with some of their cells locked.
    double lockedShare = 0;
    /// Random edits of stored levels to try at each size in each iteration. Playable ones are stored.
    int edits = 0;
};

/// How the network is taught what a well-made level is.
struct CraftSettings
{
    /// The penalty for flaws, as a share of the paper's. A level with flaws of 1 earns half of it.
    double flaws = 0;
    /// The most flaws of a level that counts as well made.
    double wellMade = 0;
    /// The share of replayed levels, and of drawn controls, that come from the well-made ones.
    double share = 0;
    /// At each size in each iteration: the mean number of levels that a search adds, and the most fresh ones
    /// that are tidied.
    double searched = 0;
    int tidied = 0;
    /// The most fresh levels, and the most edited ones, that join the well-made ones at a time. Many would
    /// drown out the searched ones, and the network would learn only its own habits.
    int own = 0;
};

struct MixtureSettings
{
    int components = 0;
    int iterations = 0;
    /// Samples for fitting a mixture to a size that was not trained. Zero borrows the nearest size's.
    int tailoringSamples = 0;
};

/// Everything that decides what training produces. docs/training.md describes each setting.
struct Recipe
{
    std::uint64_t seed = 0;
    int iterations = 0;
    int batch = 0;
    std::vector<Size> sizes;
    std::vector<Size> seedSizes;
    int clustersToJoin = 0;
    int oneClusterUpToArea = 0;
    NetworkSettings network;
    OptimiserSettings optimiser;
    std::vector<Control> controls;
    DiversitySettings diversity;
    RewardSettings reward;
    ReplaySettings replay;
    MixtureSettings mixture;
    /// Whether each sample is built in one of the orientations that the game allows, and flipped back.
    bool flipSamples = false;
    int checkpointEvery = 0;

    /// The settings that this was read from, as one document.
    std::string yaml;

    /// Empty for a recipe that, like the paper, rewards any playable level.
    std::optional<CraftSettings> craft;
    /// Whether the run ends once the model has stopped improving. `iterations` is then the most that it
    /// takes.
    bool stopsByItself = false;

    /// Throws InputError.
    static Recipe read(const Game& game, const Settings& settings);
};

} // namespace tilewright::gflownet
