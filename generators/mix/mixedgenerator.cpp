#include "generators/mix/mixedgenerator.h"

#include "core/pipeline/verifier.h"
#include "generators/examples/examplemethod.h"

namespace tilewright::mix {
namespace {

class NearestOfTwo : public SingleProposer
{
public:
    NearestOfTwo(const Game& game, Targets targets, std::stop_token stop, std::unique_ptr<Proposer> search,
                 std::unique_ptr<Proposer> standBy)
        : m_game(game)
        , m_targets(std::move(targets))
        , m_stop(std::move(stop))
        , m_search(std::move(search))
        , m_standBy(std::move(standBy))
    {}

    Batching pace() const override { return m_search->pace(); }

protected:
    Level make(SampleRequest& sample) const override
    {
        constexpr size_t standBySamples = 8;
        Level best = m_search->propose({&sample, 1}).front();
        double least = sample.abandoned ? hopeless : missOf(best);
        if (least == 0)
            return best;
        std::vector<SampleRequest> others;
        std::generate_n(std::back_inserter(others), standBySamples,
                        [&] { return SampleRequest{sample.sketch, sample.random.fork()}; });
        std::vector<Level> levels = m_standBy->propose(others);
        for (size_t i = 0; i < levels.size() && least > 0; ++i) {
            Level level = sample.sketch.enforce(std::move(levels[i]));
            // Tuning can close a small gap, and the search's level is the better made.
            if (const double miss = missOf(level); miss + tunableMiss < least) {
                least = miss;
                best = std::move(level);
                sample.abandoned = false;
            }
        }
        return best;
    }

private:
    static constexpr double tunableMiss = 0.05;
    static constexpr double unplayable = 1e6;
    static constexpr double hopeless = 1e9;

    double missOf(const Level& level) const
    {
        Verifier verifier(m_game, Budget::quick(), m_stop);
        verifier.rateOnlyFor(m_targets);
        const Analysis analysis = verifier.check(level).analysis;
        return analysis.playable() ? targetDistance(m_targets, analysis.metrics)
                                   : unplayable + analysis.defects;
    }

    const Game& m_game;
    Targets m_targets;
    std::stop_token m_stop;
    std::unique_ptr<Proposer> m_search;
    std::unique_ptr<Proposer> m_standBy;
};

} // namespace

MixedGenerator::MixedGenerator(std::unique_ptr<Generator> search, std::unique_ptr<Generator> standBy,
                               std::vector<ParameterInfo> standByParameters)
    : m_search(std::move(search))
    , m_standBy(std::move(standBy))
    , m_standByParameters(std::move(standByParameters))
{}

std::unique_ptr<Proposer> MixedGenerator::prepare(const Request& request,
                                                  const ExecutionContext& execution) const
{
    const bool setsStandBy = std::ranges::any_of(m_standByParameters, [&request](const ParameterInfo& each) {
        return each.valueIn(request.parameters) != each.defaultValue;
    });
    if (request.raw || setsStandBy)
        return m_standBy->prepare(request, execution);
    auto search = m_search->prepare(request, execution);
    // A model is slow to prepare for a new size, and the search needs no help where it has room and a free
    // hand.
    constexpr int roomyArea = 25;
    if (request.targets.empty() && request.sketch.lockedCells().empty() && request.likeness == 0 &&
        request.size().area() >= roomyArea)
        return search;
    auto standBy = m_standBy->prepare(request, execution);
    if (!search || !standBy)
        return nullptr;
    return std::make_unique<NearestOfTwo>(game(), request.targets, execution.stop, std::move(search),
                                          std::move(standBy));
}

} // namespace tilewright::mix
