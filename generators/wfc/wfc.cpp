#include "generators/wfc/wfc.h"

#include "core/genres/genre.h"
#include "generators/patterns/collapse.h"
#include "generators/patterns/lockedwave.h"

namespace tilewright::wfc {
namespace {

using namespace patterns;

/// A small level has so few patterns of 3x3 that they allow little but itself.
ParameterInfo sideParameter(const Game* game = nullptr)
{

    return {"n",
            "Pattern size",
            "The side of the patterns, by default 3 for side-scrollers and otherwise 2",
            game != nullptr ? game->genre().patternSide() : 3.0,
            {2, 5},
            true};
}

const ParameterInfo& edgesParameter()
{
    static const ParameterInfo parameter = ParameterInfo::toggle(
        "edges", "Learn the edges", "Only what the examples have at an edge may stand at that edge", true);
    return parameter;
}

class Collapser : public SingleProposer
{
public:
    Collapser(const ExampleGenerator& generator, const Request& request, const ExecutionContext& execution)
        : m_start(
              LockedWave::of(generator, request,
                             static_cast<int>(sideParameter(&generator.game()).valueIn(request.parameters)),
                             edgesParameter().valueIn(request.parameters) != 0, execution.stop))
        , m_effort(request.effort)
        , m_stop(execution.stop)
    {}

    Batching pace() const override { return {.batch = 1, .workPerCell = 30 * m_start.patterns->words()}; }

protected:
    Level make(SampleRequest& sample) const override
    {
        Wave wave = m_start.wave;
        addLocks(wave, sample.sketch);
        sample.abandoned = collapse(wave, m_effort, sample.random, m_stop).end != Collapse::End::Done;
        return wave.level();
    }

private:
    LockedWave m_start;
    double m_effort;
    std::stop_token m_stop;
};

} // namespace

Wfc::Wfc()
    : ExampleMethod({"wfc",
                     "WFC",
                     "Wave function collapse: every small square of a level is one that the examples have.",
                     {sideParameter(), edgesParameter()}})
{}

std::vector<ParameterInfo> Wfc::parametersFor(const Game& game) const
{
    std::vector<ParameterInfo> parameters = info().parameters;
    parameters.front() = sideParameter(&game);
    return parameters;
}

std::unique_ptr<Generator> Wfc::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<DirectGenerator<Collapser>>(game, examplesFrom(game, source));
}

} // namespace tilewright::wfc
