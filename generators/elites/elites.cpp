#include "generators/elites/elites.h"

#include "generators/elites/search.h"
#include "generators/examples/examplemethod.h"

namespace tilewright::elites {
namespace {

ParameterInfo stepsParameter(const Game& game)
{
    // Nothing is known of how long a checker takes.
    return {"steps",
            "Steps",
            "How many levels the search tries for each one that it gives",
            game.info().checker ? 30.0 : 300.0,
            {1, 1'000'000},
            true};
}

ParameterInfo axisParameter(const Game& game, int axis)
{
    return {.name = axis == 0 ? "x" : "y",
            .title = axis == 0 ? "Vary" : "And vary",
            .description = "A metric over whose values the search spreads its levels",
            .defaultValue = static_cast<double>(game.info().rangeAxes[axis]),
            .range = {0, game.metricCount() - 1.0},
            .whole = true,
            .choices = game.metricNames()};
}

int axisIn(const Game& game, int axis, const Parameters& parameters)
{
    const ParameterInfo parameter = axisParameter(game, axis);
    return static_cast<int>(parameter.range.clamp(parameter.valueIn(parameters)));
}

class EliteProposer : public SingleProposer
{
public:
    EliteProposer(const Game& game, const Request& request, std::stop_token stop)
        : m_brief(game, request, {axisIn(game, 0, request.parameters), axisIn(game, 1, request.parameters)},
                  std::move(stop))
        , m_steps(static_cast<int>(stepsParameter(game).valueIn(request.parameters)))
        , m_raw(request.raw)
    {}

    Batching pace() const override { return {.batch = 1, .workPerCell = std::min(m_steps, 1000) * 8}; }

protected:
    Level make(SampleRequest& sample) const override
    {
        if (m_raw)
            return m_brief.style->breeder(sample.sketch, sample.random)->fresh();
        EliteSearch search(m_brief, sample.sketch, sample.random);
        search.run(m_steps);
        sample.improved = true;
        if (search.archive().empty())
            return search.nearestMiss();
        const Elite& chosen = *sample.random.pick(search.archive().wellMade());
        sample.abandoned = chosen.isRuledOut;
        return chosen.level;
    }

private:
    Brief m_brief;
    int m_steps;
    bool m_raw;
};

} // namespace

MapElites::MapElites()
    : UntrainedMethod(
          {.name = "elites",
           .title = "MAP-Elites",
           .summary =
               "Evolves rooms and what is in them, over two metrics. For puzzle games; needs no training.",
           .searches = true})
{}

std::vector<ParameterInfo> MapElites::parametersFor(const Game& game) const
{
    return {axisParameter(game, 0), axisParameter(game, 1), stepsParameter(game)};
}

std::unique_ptr<Generator> MapElites::load(const Game& game, const GeneratorSource& source) const
{
    requireLoadable(game, source, "puzzle games that are played in turns");
    return std::make_unique<UntrainedGenerator<EliteProposer>>(game);
}

} // namespace tilewright::elites
