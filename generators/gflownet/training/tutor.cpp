#include "generators/gflownet/training/tutor.h"

#include "core/craft/tidying.h"
#include "generators/backward/backward.h"
#include "generators/elites/elites.h"

namespace tilewright::gflownet {
namespace {

std::unique_ptr<Generator> bestSearchFor(const Game& game)
{
    const backward::BackwardSearch pulling;
    return pulling.suits(game) ? pulling.load(game, {}) : elites::MapElites().load(game, {});
}

} // namespace

Tutor::Tutor(const Game& game, Size size, ThreadPool& workers)
    : m_game(game)
    , m_critic(game, size)
    , m_request{.sketch = Sketch(size)}
    , m_generator(bestSearchFor(game))
    , m_search(m_generator->prepare(m_request, {workers}))
{}

CheckedLevel Tutor::tidied(CheckedLevel playable) const
{
    constexpr WorkLimit limit{20, 60'000};
    Verifier verifier(m_game, Budget::quick(), {});
    verifier.rateOnlyFor({});
    verifier.allow(limit);
    return tidyPuzzle(std::move(playable), {m_request.sketch.locks, {}, false}, verifier).result;
}

Level Tutor::searched(Random random) const
{
    SampleRequest sample{m_request.sketch, random};
    return m_search->propose({&sample, 1}).front();
}

} // namespace tilewright::gflownet
