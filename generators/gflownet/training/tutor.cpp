#include "generators/gflownet/training/tutor.h"

#include "core/genres/genre.h"
#include "generators/backward/backward.h"
#include "generators/elites/elites.h"
#include "generators/elites/styles.h"

namespace tilewright::gflownet {
namespace {

std::unique_ptr<Generator> bestSearchFor(const Game& game)
{
    const backward::BackwardSearch pulling;
    return pulling.suits(game) ? pulling.load(game, {}) : elites::MapElites().load(game, {});
}

Parameters searchParameters(const Game& game)
{
    // Each step is many times dearer in a game that has levels of its own, and training needs hundreds of
    // searches.
    constexpr double fewSteps = 60;
    return game.info().ownLevels.empty() ? Parameters() : Parameters{{"steps", fewSteps}};
}

} // namespace

Tutor::Tutor(const Game& game, Size size, ThreadPool& workers)
    : m_game(game)
    , m_request{.sketch = Sketch(size), .parameters = searchParameters(game)}
    , m_style(elites::styleFor(game, m_request))
    , m_generator(bestSearchFor(game))
    , m_search(m_generator->prepare(m_request, {workers}))
{}

Flaws Tutor::flawsOf(const CheckedLevel& playable) const
{
    return m_style->flawsOf(playable, {}, 0.5, std::numeric_limits<double>::infinity());
}

CheckedLevel Tutor::tidied(const CheckedLevel& playable) const
{
    constexpr WorkLimit limit{20, 60'000};
    Verifier verifier(m_game, Budget::quick(), {});
    verifier.rateOnlyFor({});
    verifier.allow(limit);
    return m_game.genre().tidy(playable, {m_request.sketch.locks, {}, false}, verifier)->result;
}

Level Tutor::searched(Random random) const
{
    SampleRequest sample{m_request.sketch, random};
    return m_search->propose({&sample, 1}).front();
}

} // namespace tilewright::gflownet
