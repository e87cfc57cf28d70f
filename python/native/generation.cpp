#include "python/native/bindings.h"

#include "python/native/functionmethod.h"

namespace tilewright::python {
namespace {

using Words = std::vector<std::string>;
using TargetRanges = std::map<std::string, std::pair<double, double>>;
/// A seed, a sketch and its locks.
using SampleFacts = std::tuple<std::uint64_t, LevelEntry, LevelEntry>;
using PythonFunction = std::function<std::vector<LevelEntry>(TargetRanges, std::vector<SampleFacts>)>;

Examples examplesOf(const std::vector<LevelEntry>& entries)
{
    Examples examples;
    for (const LevelEntry& entry : entries)
        examples.push_back({entry.level, fmt::format("example {}", examples.size() + 1)});
    return examples;
}

SampleFacts factsOf(SampleRequest& sample)
{
    Level locks(sample.sketch.size());
    for (int i = 0; i < locks.area(); ++i)
        locks[i] = sample.sketch.isLocked(i) ? 1 : 0;
    return {sample.random.next(), {.level = sample.sketch.level}, {.level = std::move(locks)}};
}

EngineHandle engineOfFunction(GameHandle handle, const PythonFunction& function, const std::string& name,
                              int batch)
{
    const auto call = [function, handle](const Request& request, std::span<SampleRequest> samples) {
        TargetRanges targets;
        for (const Target& target : request.targets)
            targets[handle.game->info().metrics[target.metric].name] = {target.range.low, target.range.high};
        std::vector<SampleFacts> facts;
        std::ranges::transform(samples, std::back_inserter(facts), factsOf);
        std::vector<Level> levels;
        for (LevelEntry& entry : function(std::move(targets), std::move(facts)))
            levels.push_back(std::move(entry.level));
        return levels;
    };
    auto registry = std::make_shared<Registry>();
    registry->add(methodOf(call, name, batch));
    return {registry, Engine(*handle.game, {.method = name}, *registry)};
}

struct Made
{
    std::vector<LevelEntry> levels;
    std::uint64_t seed = 0;
    std::string shortfall;
    std::map<std::string, std::int64_t> counts;

    void add(const Game& game, const Targets& targets, const Suggestion& made)
    {
        levels.push_back({.level = made.level,
                          .analysis = made.analysis,
                          .missedTargets = missedTargetsAndNeeds(game, targets, made)});
    }
};

Made generateLevels(const EngineHandle& handle, const GenerateOptions& options, const Run& run)
{
    const Engine& engine = handle.engine;
    const Request request = engine.request(options);
    Made made{.seed = request.seed};
    const auto keep = [&](const Suggestion& level) { made.add(engine.game(), request.targets, level); };
    const Outcome outcome = engine.stream(request, {.deliver = keep}, run.options());
    made.shortfall = outcome.shortfall ? outcome.shortfall->reason : "";
    const PipelineCounts& counts = outcome.counts;
    made.counts = {{"proposed", counts.proposed}, {"playable_as_proposed", counts.playableAsProposed},
                   {"repaired", counts.repaired}, {"tuned", counts.tuned},
                   {"tidied", counts.tidied},     {"duplicates", counts.duplicates}};
    return made;
}

Made packLevels(const EngineHandle& handle, const GenerateOptions& options, const std::string& curve,
                const std::string& by, const Run& run)
{
    const Engine& engine = handle.engine;
    const PackPlan plan = engine.packPlan(engine.request(options), {.curve = curve, .by = by});
    const Pack pack = engine.buildPack(plan, run.options());
    Made made{.seed = plan.request.seed, .shortfall = pack.shortfall};
    for (const PackLevel& level : pack.levels)
        made.add(engine.game(), plan.request.targets, level.suggestion);
    return made;
}

/// The iteration, the most iterations, the seconds left, and the playable share and the loss at each size.
using ProgressFacts = std::tuple<int, int, double, std::vector<std::tuple<int, int, double, double>>>;

/// Takes the method, the examples and the settings from `source`. Returns the model's file.
std::filesystem::path trainModel(GameHandle handle, const GeneratorOptions& source,
                                 const std::filesystem::path& folder, const Words& corpora, bool resume,
                                 bool overwrite, const std::function<void(ProgressFacts)>& onProgress,
                                 const Run& run)
{
    const auto tell = [&onProgress](const TrainingProgress& progress) {
        ProgressFacts facts{progress.iteration, progress.iterations, progress.secondsLeft, {}};
        for (const SizeProgress& size : progress.sizes)
            std::get<3>(facts).emplace_back(size.size.width, size.size.height, size.playable, size.loss);
        onProgress(std::move(facts));
    };
    const Game& game = *handle.game;
    const Method& method =
        builtInRegistry().method(source.method.empty() ? game.info().defaultMethod : source.method);
    if (!source.examples.empty() && !method.inputs().examples)
        throw InputError("{} does not learn from example levels", method.name());
    const TrainOptions options{.task = {.config = source.config,
                                        .overrides = source.overrides,
                                        .folder = folder,
                                        .resume = resume,
                                        .overwrite = overwrite,
                                        .device = source.device,
                                        .onProgress = tell,
                                        .examples = source.examples},
                               .method = method.name(),
                               .corpora = corpora,
                               .exampleFiles = source.exampleFiles};
    Engine(game).train(options, run.options());
    return folder / method.info().modelFile();
}

void bindOptions(nb::module_& module)
{
    using nb::arg;
    nb::class_<GeneratorOptions>(module, "Source")
        .def(nb::init())
        .def_rw("method", &GeneratorOptions::method)
        .def_rw("model", &GeneratorOptions::model)
        .def_rw("script", &GeneratorOptions::script)
        .def_rw("example_files", &GeneratorOptions::exampleFiles)
        .def_rw("config", &GeneratorOptions::config)
        .def_rw("overrides", &GeneratorOptions::overrides)
        .def_rw("device", &GeneratorOptions::device)
        .def_rw("on_warning", &GeneratorOptions::onWarning)
        .def("set_examples", [](GeneratorOptions& options, const std::vector<LevelEntry>& entries) {
            options.examples = examplesOf(entries);
        });
    nb::class_<GenerateOptions>(module, "Request")
        .def(nb::init())
        .def_rw("count", &GenerateOptions::count)
        .def_rw("seed", &GenerateOptions::seed)
        .def_rw("targets", &GenerateOptions::targets)
        .def_rw("forbid", &GenerateOptions::forbid)
        .def_rw("needs", &GenerateOptions::needs)
        .def_rw("parameters", &GenerateOptions::parameters)
        .def_rw("likeness", &GenerateOptions::likeness)
        .def_rw("effort", &GenerateOptions::effort)
        .def_rw("raw", &GenerateOptions::raw)
        .def_rw("tidy", &GenerateOptions::tidy)
        .def_rw("pool", &GenerateOptions::pool)
        .def("set_size", [](GenerateOptions& options, Pair size) { options.size = Size{size[0], size[1]}; })
        .def(
            "set_sketch",
            [](GenerateOptions& options, GameHandle handle, const LevelEntry& level,
               const std::optional<LevelEntry>& locks) {
                // Without locks, all that is drawn stays, unless it is only something to be like.
                options.sketch =
                    locks ? sketchOf(level, locks)
                          : Engine(*handle.game)
                                .sketchOf(level, "sketch", {.keepsWhatIsDrawn = options.likeness == 0});
            },
            arg(), arg(), arg().none());
}

} // namespace

void bindGeneration(nb::module_& module)
{
    bindOptions(module);
    nb::class_<Made>(module, "Made")
        .def_prop_ro(
            "levels", [](const Made& made) { return made.levels; }, nb::rv_policy::move)
        .def_ro("seed", &Made::seed)
        .def_ro("shortfall", &Made::shortfall)
        .def_ro("counts", &Made::counts);
    nb::class_<EngineHandle>(module, "Engine")
        .def("generate", &generateLevels, WithoutGil())
        .def("pack", &packLevels, WithoutGil());
    module.def("engine_of_source", [](GameHandle handle, const GeneratorOptions& source) {
        return EngineHandle{.engine = Engine(*handle.game, source)};
    });
    module.def("engine_of_function", &engineOfFunction);
    module.def("train", &trainModel, WithoutGil());
}

} // namespace tilewright::python
