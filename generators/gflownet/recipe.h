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
};

/// The last phase, which raises the likelihood of replayed levels.
struct FinishSettings
{
    int iterations = 0;
    double rate = 0;
    /// The share of replayed levels shown with some of their cells locked.
    double lockedShare = 0;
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
    std::optional<int> propertyReward;
    bool flips = false;
    int replayCapacity = 0;
    FinishSettings finish;
    MixtureSettings mixture;
    int checkpointEvery = 0;

    /// The settings that this was read from, as one document.
    std::string yaml;

    int totalIterations() const { return iterations + finish.iterations; }

    /// Throws InputError.
    static Recipe read(const Game& game, const Settings& settings);
};

} // namespace tilewright::gflownet
