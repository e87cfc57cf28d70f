#include "api/methodchoice.h"
#include "core/pipeline/restrictions.h"
#include "core/text.h"
#include "core/threadpool.h"

#include <tilewright/tilewright.h>

namespace tilewright {
namespace {

/// The threads and the stop token of one call.
class Execution
{
public:
    explicit Execution(const RunOptions& run)
        : m_ownWorkers(run.workers == nullptr ? std::make_unique<ThreadPool>(run.threads) : nullptr)
        , m_context{run.workers == nullptr ? *m_ownWorkers : *run.workers, run.stop, run.onPreparing}
    {}

    const ExecutionContext& context() const { return m_context; }

private:
    std::unique_ptr<ThreadPool> m_ownWorkers;
    ExecutionContext m_context;
};

void requireSound(const Game& game, const Level& level)
{
    if (level.area() == 0)
        throw InputError("the level has no cells");
    for (int i = 0; i < level.area(); ++i) {
        if (level[i] >= game.tileCount())
            throw InputError("the level has tile number {} at {}, but {} has only {} tiles", level[i],
                             toString(std::vector{level.cellAt(i)}), game.name(), game.tileCount());
    }
}

void requireSound(const Game& game, const Sketch& sketch)
{
    requireSound(game, sketch.level);
    if (sketch.locks.size() != sketch.size())
        throw InputError("the sketch is {}, but its locks are {}", toString(sketch.size()),
                         toString(sketch.locks.size()));
}

void requireUsable(const Method& method, const Game& game)
{
    if (const std::string& reason = game.info().whyNoLevels; !reason.empty())
        throw InputError("no levels can be made for {}: {}", game.name(), reason);
    if (game.tileCount() > maxTiles && !method.suits(game)) {
        throw InputError("{} is for games of up to {} tiles, and {} has {}", method.name(), maxTiles,
                         game.name(), game.tileCount());
    }
}

void addDesignValues(const std::vector<ParameterInfo>& declared, Parameters& parameters)
{
    for (const ParameterInfo& each : declared) {
        if (each.designValue)
            parameters.try_emplace(each.name, *each.designValue);
    }
}

Sketch sketchFor(const Generator& generator, const GenerateOptions& options, const Parameters& parameters)
{
    const Game& game = generator.game();
    const Size size =
        options.size.value_or(options.sketch ? options.sketch->size()
                                             : generator.sizeFor(parameters).value_or(generator.usualSize()));
    if (size.width < 1 || size.height < 1)
        throw InputError("size {}: expected sides of 1 or more", toString(size));
    if (const auto problem = game.sizeProblem(size))
        throw InputError("{}", *problem);
    if (!options.sketch)
        return Sketch(size);
    requireSound(game, *options.sketch);
    if (options.sketch->size() != size)
        throw InputError("the sketch is {}, but the size asked for is {}", toString(options.sketch->size()),
                         toString(size));
    return *options.sketch;
}

} // namespace

const Game& openGame(std::string_view name, const GameOptions& options)
{
    const Game& game = builtInRegistry().game(name);
    if (const auto& checker = game.info().checker; checker && options.allowChecker)
        checker->agree(*options.allowChecker);
    return options.rules.empty() ? game : builtInRegistry().variant(game, options.rules);
}

struct Engine::State
{
    State(const Game& itsGame, GeneratorOptions itsOptions, const Registry& itsRegistry)
        : game(itsGame)
        , options(std::move(itsOptions))
        , registry(itsRegistry)
    {}

    const Game& game;
    const GeneratorOptions options;
    const Registry& registry;
    /// Loading the generator asks for the method.
    std::recursive_mutex mutex;
    const Method* method = nullptr;
    std::unique_ptr<Generator> generator;
};

Engine::Engine(std::string_view game, GeneratorOptions options) : Engine(openGame(game), std::move(options))
{}

Engine::Engine(const Game& game, GeneratorOptions options, const Registry& registry)
    : m_state(std::make_shared<State>(game, std::move(options), registry))
{}

const Game& Engine::game() const
{
    return m_state->game;
}

const Method& Engine::method() const
{
    const std::lock_guard lock(m_state->mutex);
    if (m_state->method == nullptr)
        m_state->method = &chooseMethod(m_state->registry, game(), m_state->options);
    return *m_state->method;
}

GeneratorSource Engine::source() const
{
    return sourceFor(method(), game(), m_state->options);
}

const Generator& Engine::generator() const
{
    const std::lock_guard lock(m_state->mutex);
    if (!m_state->generator) {
        requireUsable(method(), game());
        m_state->generator = method().load(game(), source());
    }
    return *m_state->generator;
}

std::string Engine::text(const Level& level) const
{
    requireSound(game(), level);
    std::string lines;
    for (const std::string& row : game().rows(level))
        lines += row + '\n';
    return lines;
}

Exported Engine::write(const std::filesystem::path& path, std::span<const LevelEntry> levels,
                       const ExportOptions& options) const
{
    if (levels.empty())
        throw InputError("{}: there is no level to write", path.string());
    for (const LevelEntry& entry : levels)
        requireSound(game(), entry.level);
    return exportLevels(game(), levels, path, options);
}

Analysis Engine::check(const Level& level, const Budget& budget, std::stop_token stop) const
{
    requireSound(game(), level);
    return game().analyse(level, budget, std::move(stop));
}

void Engine::checkAll(std::span<LevelEntry> levels, const Budget& budget, const RunOptions& run,
                      const std::function<void(size_t index)>& onChecked) const
{
    std::mutex mutex;
    std::vector<bool> checked(levels.size());
    size_t told = 0;
    Execution(run).context().workers.forEach(static_cast<int>(levels.size()), [&](int index) {
        if (run.stop.stop_requested())
            return;
        levels[index].analysis = check(levels[index].level, budget, run.stop);
        const std::lock_guard lock(mutex);
        checked[index] = true;
        while (onChecked && told < levels.size() && checked[told])
            onChecked(told++);
    });
}

Request Engine::request(const GenerateOptions& options) const
{
    if (options.count < 1)
        throw InputError("count {}: expected 1 or more", options.count);
    if (!Range{0, 1}.contains(options.likeness) || (options.likeness > 0 && !options.sketch))
        throw InputError("likeness {}: expected a share from 0 to 1, and a sketch to be like",
                         options.likeness);
    if (!std::isfinite(options.effort) || options.effort <= 0)
        throw InputError("effort {}: expected a number above 0", options.effort);
    if (options.pool != 0 && (options.raw || options.pool < options.count))
        throw InputError("pool {}: expected no fewer than the count, and levels that are not raw",
                         options.pool);
    const Generator& loaded = generator();
    Parameters parameters = method().parseParameters(options.parameters, game());
    // Whoever names a method or a preset is working with the paper's method, and gets its values.
    if (const GeneratorOptions& chosen = m_state->options;
        chosen.method.empty() && chosen.config.empty() && chosen.overrides.empty())
        addDesignValues(method().parametersFor(game()), parameters);
    Request made{.sketch = sketchFor(loaded, options, parameters),
                 .count = options.count,
                 .seed = options.seed.value_or(freshSeed()),
                 .parameters = parameters,
                 .likeness = options.likeness,
                 .raw = options.raw,
                 .effort = options.effort,
                 .forbidden = parseTileCharacters(game(), options.forbid, "forbid"),
                 .tidy = options.tidy,
                 .pool = options.pool};
    for (const std::string& need : options.needs)
        addNeed(game(), need, made);
    for (const std::string& target : options.targets)
        made.targets.push_back(parseTarget(game(), target));
    return made;
}

Outcome Engine::stream(const Request& request, const PipelineListener& listener, const RunOptions& run) const
{
    return runPipeline(generator(), request, Execution(run).context(), listener);
}

Suggestions Engine::generate(const GenerateOptions& options, const RunOptions& run) const
{
    const Request asked = request(options);
    return suggest(generator(), asked, Execution(run).context());
}

Pack Engine::pack(const GenerateOptions& options, const PackOptions& shape, const RunOptions& run) const
{
    return buildPack(packPlan(request(options), shape), run);
}

PackPlan Engine::packPlan(Request request, const PackOptions& shape) const
{
    const std::vector<std::string> curves{"steady", "slow", "fast", "wavy"};
    const auto curve = std::ranges::find(curves, shape.curve);
    if (curve == curves.end())
        throw InputError("{}", unknownName("curve", shape.curve, curves));
    PackPlan plan{.request = std::move(request),
                  .shape = static_cast<CurveShape>(curve - curves.begin()),
                  .metric = game().findMetric(shape.by),
                  .firstSize = shape.firstSize,
                  .teaches = shape.teaches};
    if (!shape.by.empty() && !plan.metric)
        throw InputError("{}", unknownName("metric", shape.by, game().metricNames()));
    for (const std::string& growth : shape.growing)
        plan.growing.push_back(parseTarget(game(), growth));
    return plan;
}

Pack Engine::buildPack(const PackPlan& plan, const RunOptions& run,
                       const std::function<void(const Pack&)>& onDraft) const
{
    return tilewright::buildPack(generator(), plan, Execution(run).context(), onDraft);
}

Repair Engine::repair(const Sketch& sketch, std::uint64_t seed, const RunOptions& run) const
{
    requireSound(game(), sketch);
    return repairLevel(game(), sketch, seed, Execution(run).context());
}

Repair Engine::repairWithin(const MapLimits& limits, const Sketch& sketch, std::uint64_t seed,
                            const RunOptions& run) const
{
    Repair free = repair(sketch, seed, run);
    if (limits.allowChange(sketch.level, free.result.level))
        return free;
    Repair within = repairWithout(game(), limits.withFixedCellsLocked(sketch),
                                  limits.tilesToAvoid(game(), sketch.level), seed, Execution(run).context());
    return within.failure.empty() ? within : free;
}

Repair Engine::tidy(const Sketch& sketch, std::stop_token stop) const
{
    requireSound(game(), sketch);
    return tidyLevel(game(), sketch, std::move(stop));
}

TrainingEnd Engine::train(const TrainOptions& options, const RunOptions& run) const
{
    const Method& learner =
        m_state->registry.method(options.method.empty() ? game().info().defaultMethod : options.method);
    requireUsable(learner, game());
    std::vector<std::string> paths = options.corpora;
    paths.insert(paths.end(), options.exampleFiles.begin(), options.exampleFiles.end());

    TrainingTask task = options.task;
    if (learner.info().trainsOnFolders())
        task.corpora.insert(task.corpora.end(), paths.begin(), paths.end());
    else if (learner.inputs().examples)
        std::ranges::move(readExamples(game(), paths), std::back_inserter(task.examples));
    else if (!paths.empty())
        throw InputError("{} learns from the solver, and does not use {}", learner.name(),
                         options.corpora.empty() ? "--example" : "--corpus");
    if (task.folder.empty())
        throw InputError("training needs a folder to leave its model in");
    return learner.train(game(), task, Execution(run).context());
}

} // namespace tilewright
