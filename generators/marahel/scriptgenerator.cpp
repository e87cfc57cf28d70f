#include "generators/marahel/scriptgenerator.h"

#include "core/genres/genre.h"
#include "core/text.h"
#include "generators/marahel/language/runner.h"

namespace tilewright::marahel {
namespace {

class ScriptProposer : public Proposer
{
public:
    ScriptProposer(Program program, const TileMapping& mapping, const Sketch& sketch, std::stop_token stop)
        : m_program(std::move(program))
        , m_mapping(mapping)
        , m_stop(std::move(stop))
    {
        // One trial tells the pipeline how soon to give up on a slow script.
        constexpr int stepsPerNode = 100;
        Runner runner;
        Map map = mapping.mapOf(sketch);
        Random random(0);
        runner.run(m_program, map, random, {.locks = sketch.locks, .stop = m_stop});
        m_batching.workPerCell = 2 + static_cast<int>(runner.stepsTaken() / stepsPerNode / map.area());
        m_batching.batch = runner.stepsTaken() > 1'000'000 ? 1 : m_batching.batch;
    }

    std::vector<Level> propose(std::span<SampleRequest> samples) const override
    {
        Runner runner;
        std::vector<Level> levels;
        levels.reserve(samples.size());
        for (SampleRequest& sample : samples) {
            const Random forTiles = sample.random.fork();
            Map map = m_mapping.mapOf(sample.sketch);
            runner.run(m_program, map, sample.random, {.locks = sample.sketch.locks, .stop = m_stop});
            levels.push_back(levelOf(map, sample.sketch, forTiles));
        }
        return levels;
    }

    Batching pace() const override { return m_batching; }

    Stages stages(const SampleRequest& sample) const override
    {
        Random random = sample.random;
        const Random forTiles = random.fork();
        Map map = m_mapping.mapOf(sample.sketch);
        Map before = map;
        Grid<float> visits(map.size());
        Runner runner;
        Stages stages;
        const auto record = [&](int done) {
            Stage stage{.title = "Start",
                        .description = "Nothing is written yet.",
                        .level = levelOf(map, sample.sketch, forTiles)};
            if (done == 0 || m_program.explorers[done - 1].regions != std::vector{Explorer::wholeMap})
                stage.pieces = {runner.regions().begin(), runner.regions().end()};
            if (done > 0)
                describe(stage, done, before, map, visits);
            stages.push_back(std::move(stage));
            before = map;
            visits = Grid<float>(map.size());
        };
        runner.run(m_program, map, random,
                   {.locks = sample.sketch.locks, .stop = m_stop, .onStep = record, .visits = &visits});
        return stages;
    }

private:
    Level levelOf(const Map& map, const Sketch& sketch, Random random) const
    {
        Level level(map.size());
        m_mapping.translate(map, level, &random);
        return sketch.enforce(std::move(level));
    }

    void describe(Stage& stage, int number, const Map& before, const Map& after,
                  const Grid<float>& visits) const
    {
        const Explorer& explorer = m_program.explorers[number - 1];
        const std::vector<Cell> changed = changedCells(before, after);
        const auto visited = visits.area() - std::ranges::count(visits.cells(), 0.0F);
        stage.title = fmt::format("Explorer {}: {}", number, explorer.type);
        stage.description =
            fmt::format("{}{}It visited {} and changed {}.", explorer.comment,
                        explorer.comment.empty() ? "" : " ", counted(visited, "cell"), changed.size());
        if (const auto undefined = std::ranges::count(after.cells(), Undefined); undefined > 0)
            stage.description += fmt::format(" Still undefined, and shown as floor: {}.", undefined);
        // Marks or colour on nearly every cell would say nothing.
        if (2 * std::ssize(changed) <= after.area())
            stage.marks = changed;
        if (visited < visits.area()) {
            stage.heat = visits;
            for (int i = 0; i < visits.area(); ++i)
                stage.heat[i] = std::min(visits[i] / 8, 0.5F);
        }
    }

    Program m_program;
    const TileMapping& m_mapping;
    std::stop_token m_stop;
    Batching m_batching;
};

} // namespace

ParameterInfo modeParameter()
{
    return {
        .name = "mode",
        .title = "Mode",
        .description =
            "2020 runs noise, connect and dist as the build did on which the paper's scripts were evolved",
        .range = {0, 1},
        .whole = true,
        .choices = {"current", "2020"}};
}

ScriptGenerator::ScriptGenerator(const Game& game, Program program, const std::vector<std::string>& tiles)
    : m_game(game)
    , m_program(std::move(program))
    , m_mapping(m_program, game, tiles)
{}

std::unique_ptr<Proposer> ScriptGenerator::prepare(const Request& request,
                                                   const ExecutionContext& execution) const
{
    const bool asIn2020 = modeParameter().valueIn(request.parameters) != 0;
    return std::make_unique<ScriptProposer>(
        asIn2020 ? Program::compile(m_program.text, m_program.fileName, true) : m_program, m_mapping,
        request.sketch, execution.stop);
}

std::optional<MetricRanges> ScriptGenerator::reachNear(Size size) const
{
    // This cannot be cancelled, so it looks at few maps, and gives up on a slow script.
    constexpr int looks = 64;
    constexpr int largestLook = 1024;
    if (size.area() > largestLook || m_game.sizeProblem(size))
        return std::nullopt;
    Runner runner;
    Random random(0);
    std::vector<Level> levels(looks, Level(size));
    try {
        for (Level& level : levels) {
            Map map(size, Undefined);
            runner.run(m_program, map, random, {.stepLimit = Runner::usualStepLimit / looks / 8});
            m_mapping.translate(map, level, &random);
        }
    } catch (const TextError&) {
        return std::nullopt;
    }
    return metricRangesOf(m_game, levels);
}

Sketch ScriptGenerator::framedSketch(const Request& request) const
{
    Sketch sketch = request.sketch;
    m_game.genre().lockOutline(sketch);
    return sketch;
}

} // namespace tilewright::marahel
