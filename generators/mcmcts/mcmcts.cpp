#include "generators/mcmcts/mcmcts.h"

#include "core/genres/projection.h"
#include "generators/mcmcts/columnsearch.h"

namespace tilewright::mcmcts {
namespace {

const ParameterInfo& iterationsParameter()
{
    static const ParameterInfo parameter{
        "iterations", "Iterations", "Of the search for each column; 1 is the bare chain",
        40,           {1, 2000},    true};
    return parameter;
}

const ParameterInfo& leapParameter()
{
    static const ParameterInfo parameter{
        "leap",
        "Leap",
        "The chance that a column is followed as a similar one was, which short examples need",
        0.15,
        {0, 1}};
    return parameter;
}

std::vector<Level> examplesFor(const ExampleGenerator& generator, const Sketch& sketch)
{
    const Game& game = generator.game();
    std::vector<Level> levels;
    for (const Example& example : generator.examples())
        levels.push_back(withoutTiles(game, atHeight(game, example.level, sketch.size().height),
                                      pinnedMarkers(game, sketch)));
    return levels;
}

class ColumnProposer : public SingleProposer
{
public:
    ColumnProposer(const ExampleGenerator& generator, const Request& request,
                   const ExecutionContext& /*execution*/)
        : m_chain(generator.game(), examplesFor(generator, request.sketch),
                  leapParameter().valueIn(request.parameters))
        , m_iterations(static_cast<int>(iterationsParameter().valueIn(request.parameters)))
    {}

    Batching pace() const override { return {.batch = 1}; }

protected:
    Level make(SampleRequest& sample) const override
    {
        return ColumnSearch(m_chain, sample.sketch, m_iterations, sample.random).run();
    }

private:
    ColumnChain m_chain;
    int m_iterations;
};

} // namespace

Mcmcts::Mcmcts()
    : ExampleMethod({"mcmcts",
                     "MCMCTS",
                     "Chains the examples' columns, with a tree search that keeps their numbers of pits, "
                     "enemies and rewards.",
                     {iterationsParameter(), leapParameter()}})
{}

std::unique_ptr<Generator> Mcmcts::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<DirectGenerator<ColumnProposer>>(game, examplesFrom(game, source));
}

} // namespace tilewright::mcmcts
