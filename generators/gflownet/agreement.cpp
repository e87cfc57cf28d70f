#include "generators/gflownet/agreement.h"

#include "core/threadpool.h"

namespace tilewright::gflownet {
namespace {

/// Unlike std::max, it lets no NaN pass for a small error.
void raiseError(double& worst, double error)
{
    worst = std::isnan(error) ? std::numeric_limits<double>::infinity() : std::max(worst, error);
}

double worstBlockError(const PolicyLayout& layout, std::span<const float> first,
                       std::span<const float> second)
{
    double worst = 0;
    for (const Block* block : layout.blocks()) {
        double largest = std::numeric_limits<float>::min();
        double difference = 0;
        for (int i = block->offset; i < block->offset + block->size(); ++i) {
            largest = std::max<double>(largest, std::abs(first[i]));
            raiseError(difference, std::abs(first[i] - second[i]));
        }
        raiseError(worst, difference / largest);
    }
    return worst;
}

} // namespace

Agreement comparePolicies(Policy& first, Policy& second, const Encoding& encoding, const Recipe& recipe,
                          Size size)
{
    const PolicyLayout layout = encoding.layout();
    Random random(recipe.seed);
    std::vector<float> weights(layout.weightCount);
    fillUniform(weights, layout.hidden, random);
    first.setWeights(weights);
    second.setWeights(weights);

    std::vector<std::vector<double>> controls(recipe.batch, std::vector<double>(recipe.controls.size()));
    std::vector<Rollout> ours;
    for (std::vector<double>& values : controls) {
        std::ranges::generate(values, [&random] { return random.uniform(); });
        Sketch sketch(size);
        const int cell = random.below(size.area());
        sketch.level[cell] = static_cast<Tile>(random.below(layout.tiles));
        sketch.locks[cell] = Lock::Locked;
        ours.push_back(Rollout::fresh(encoding, std::move(sketch), values, random.fork()));
    }
    std::vector<Rollout> theirs = ours;

    Agreement agreement;
    ThreadPool workers(1);
    for (const bool fresh : {true, false}) {
        const std::vector<double> expected = first.forward(ours, workers);
        const std::vector<double> actual = second.forward(theirs, workers);
        // A level that was drawn differently has no say in the gradient.
        std::vector<float> slopes(ours.size());
        for (size_t row = 0; row < ours.size(); ++row) {
            if (ours[row].level() != theirs[row].level())
                continue;
            agreement.sameLevels += fresh ? 1.0 / recipe.batch : 0;
            raiseError(agreement.logProbabilityError, std::abs(expected[row] - actual[row]));
            slopes[row] = static_cast<float>(random.uniform(-1, 1));
        }
        std::vector<float> firstGradient(weights.size());
        std::vector<float> secondGradient(weights.size());
        first.backward(slopes, firstGradient, workers);
        second.backward(slopes, secondGradient, workers);
        raiseError(agreement.gradientError, worstBlockError(layout, firstGradient, secondGradient));
        theirs = ours;
    }
    return agreement;
}

} // namespace tilewright::gflownet
