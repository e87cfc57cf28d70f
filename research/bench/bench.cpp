#include "research/bench/bench.h"

#include "api/registration.h"
#include "core/error.h"
#include "core/formats/projectfile.h"
#include "core/io/installation.h"
#include "core/pipeline/pipeline.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "games/sokoban/referencesearch.h"
#include "games/sokoban/sokoban.h"
#include "generators/marahel/evolution/evolution.h"
#include "generators/trp/agent.h"
#include "research/bench/benching.h"

#include "core/platform/system.h"
#include <QProcess>

namespace tilewright::research {
namespace {

void benchSolver(const BenchTask& task, Reporter& reporter)
{
    constexpr int referenceStates = 1'000'000;
    const Game& game = builtInRegistry().game("sokoban");
    std::vector<Level> levels = task.levels.empty() ? fixedSokobanLevels() : std::vector<Level>();
    if (!task.levels.empty()) {
        for (LevelEntry& entry : readLevels(game, task.levels))
            levels.push_back(std::move(entry.level));
    }

    std::vector<Analysis> ours(levels.size());
    const double seconds = medianSeconds(task.repeats, [&] {
        std::ranges::transform(levels, ours.begin(),
                               [&](const Level& level) { return game.decide(level, Budget::quick()); });
    });
    std::vector<sokoban::ReferenceResult> plain(levels.size());
    const double plainSeconds = medianSeconds(1, [&] {
        std::ranges::transform(levels, plain.begin(), [&](const Level& level) {
            const bool miscounted = checkCounts(game.countRules(level.size()), level).has_value();
            return miscounted ? sokoban::ReferenceResult{Verdict::Unplayable}
                              : sokoban::referenceSearch(level, referenceStates);
        });
    });

    int decided = 0;
    int plainDecided = 0;
    int disagreements = 0;
    std::int64_t nodes = 0;
    std::uint64_t checksum = 0;
    for (size_t i = 0; i < levels.size(); ++i) {
        const bool known = ours[i].verdict != Verdict::Unknown;
        const bool plainKnown = plain[i].verdict != Verdict::Unknown;
        decided += known ? 1 : 0;
        plainDecided += plainKnown ? 1 : 0;
        disagreements += known && plainKnown && std::ssize(ours[i].solution) != plain[i].moves ? 1 : 0;
        nodes += ours[i].nodes;
        checksum = mixBits(checksum + ours[i].solution.size() + 1);
    }
    const std::string checksumText = fmt::format("{:08x}", checksum >> 32);
    reportFigures(reporter,
                  {{"part", "solver"},
                   {"levels", levels.size()},
                   {"decided", decided},
                   {"seconds", seconds},
                   {"nodes", nodes},
                   {"checksum", checksumText},
                   {"baseline_decided", plainDecided},
                   {"baseline_seconds", plainSeconds},
                   {"disagreements", disagreements},
                   {"ratio", plainSeconds / seconds}},
                  fmt::format("Sokoban solver, {}, one thread\n"
                              "  quick budget    {:9.1f} ms  {} decided, {} nodes, checksum {}\n"
                              "  plain BFS       {:9.1f} ms  {} decided, {}\n"
                              "  ratio           {:9.1f}\n",
                              counted(std::ssize(levels), "level"), 1000 * seconds, decided, nodes,
                              checksumText, 1000 * plainSeconds, plainDecided,
                              counted(disagreements, "disagreement"), plainSeconds / seconds));
}

void benchGenerating(const BenchTask& task, Reporter& reporter)
{
    for (const auto& game : builtInRegistry().games()) {
        std::error_code missing;
        const bool worksAsShipped =
            game->info().variantOf.empty() && std::filesystem::exists(sampleProjectPath(*game), missing);
        if (task.game.empty() ? !worksAsShipped : game.get() != &openGame(task.game))
            continue;
        const Engine engine(*game);
        const Generator* generator = &engine.generator();
        const Request request =
            engine.request({.count = engine.method().info().needsNothing ? 100 : 500, .seed = 1});
        ThreadPool one(1);
        ThreadPool all(task.threads);
        // Slow preparation, such as playing an example, is done once and is not what is measured.
        generator->prepare(request, {all, {}});
        const double alone = medianSeconds(task.repeats, [&] { suggest(*generator, request, {one, {}}); });
        const double shared = medianSeconds(task.repeats, [&] { suggest(*generator, request, {all, {}}); });
        reportFigures(
            reporter,
            {{"part", "generating"},
             {"game", game->name()},
             {"levels", request.count},
             {"threads", all.threads()},
             {"seconds", shared},
             {"baseline_seconds", alone},
             {"ratio", alone / shared}},
            fmt::format("Generating {} {}: {:.0f} verified levels a second on {}, {:.2f} times one thread\n",
                        game->name(), toString(request.size()), request.count / shared,
                        counted(all.threads(), "thread"), alone / shared));
    }
}

/// The medians of the seconds to the first of twelve levels, and to all of them. Each repeat has another
/// seed.
std::pair<double, double> secondsToTwelve(const Engine& engine, Size size, const BenchTask& task)
{
    ThreadPool workers(task.threads);
    std::vector<double> first;
    std::vector<double> all;
    for (int seed = 0; seed < task.repeats; ++seed) {
        const Request request = engine.request({.count = 12, .seed = seed, .size = size});
        std::optional<double> firstSeconds;
        const Stopwatch watch;
        const auto note = [&](const Suggestion&) { firstSeconds = firstSeconds.value_or(watch.seconds()); };
        engine.stream(request, {.deliver = note, .preview = note}, {.workers = &workers});
        all.push_back(watch.seconds());
        first.push_back(firstSeconds.value_or(all.back()));
    }
    return {median(first), median(all)};
}

/// The baseline is the game's trained model alone.
void benchSuggestions(const BenchTask& task, Reporter& reporter)
{
    for (const auto& game : builtInRegistry().games()) {
        if (!game->info().layout || (!task.game.empty() && game.get() != &openGame(task.game)))
            continue;
        const Engine usual(*game);
        const Engine trained(*game, {.method = game->info().defaultMethod});
        for (const Size size : {game->info().defaultSize, Size{16, 12}}) {
            const auto [first, all] = secondsToTwelve(usual, size, task);
            const double baseline = secondsToTwelve(trained, size, task).second;
            reportFigures(
                reporter,
                {{"part", "suggestions"},
                 {"game", game->name()},
                 {"size", toString(size)},
                 {"first_seconds", first},
                 {"seconds", all},
                 {"baseline_seconds", baseline},
                 {"ratio", all / baseline}},
                fmt::format(
                    "Twelve for {} {}: {:.0f} ms, and the first in {:.0f} ms; {:.1f} times as long as {}\n",
                    game->name(), toString(size), 1000 * all, 1000 * first, all / baseline,
                    trained.method().name()));
        }
    }
}

/// The baseline is the same request with its playthroughs still to be played.
void benchTrp(const BenchTask& task, Reporter& reporter)
{
    const Game& game = builtInRegistry().game(task.game.empty() ? "mario" : task.game);
    const Method& method = builtInRegistry().method("trp");
    const trp::Kit kit = trp::Kit::read(game, method.trainingSettings(game, {}));
    const Example example =
        (task.levels.empty() ? shippedExamples(game) : readExamples(game, {task.levels})).front();
    const auto generator = method.load(game, {.examples = {example}});
    const Request request{.sketch = Sketch(example.level.size()), .count = 500, .seed = 1};
    ThreadPool one(1);
    generator->prepare(request, {one, {}});

    int number = 0;
    trp::PlayLog log;
    const double playing = medianSeconds(
        task.repeats, [&] { log = *trp::playThrough(game, example.level, kit.search, number++, {}); });
    int delivered = 0;
    const double building = medianSeconds(
        task.repeats, [&] { delivered = suggest(*generator, request, {one, {}}).outcome.delivered; });
    const double uncached = building + playing * std::max<double>(kit.playthroughs, kit.t.span.high);
    reportFigures(
        reporter,
        {{"part", "trp"},
         {"game", game.name()},
         {"size", toString(request.size())},
         {"iterations", kit.search.iterations},
         {"playthrough_seconds", playing},
         {"moves", log.path.size() - 1},
         {"steps", log.steps},
         {"levels", delivered},
         {"seconds", building},
         {"baseline_seconds", uncached},
         {"ratio", uncached / building}},
        fmt::format("TRP, {} {}, one thread\n"
                    "  playthrough     {:9.2f} s  {} iterations a move; the last took {} moves and {} steps\n"
                    "  then            {:9.0f} verified levels a second\n"
                    "  ratio           {:9.1f} for {} levels, against playing the example again\n",
                    game.name(), toString(request.size()), playing, kit.search.iterations,
                    log.path.size() - 1, log.steps, delivered / building, uncached / building, delivered));
}

/// The window belongs to the other program, which measures itself.
void benchStudio(const BenchTask& task, Reporter& reporter)
{
    QStringList arguments{"--bench", QString::number(task.repeats)};
    if (!qEnvironmentVariableIsSet("DISPLAY") && !qEnvironmentVariableIsSet("WAYLAND_DISPLAY"))
        arguments << "-platform" << "offscreen";
    QProcess studio;
    studio.start(
        QString::fromStdString((programFolder() / platform::programFileName("tilewright-studio")).string()),
        arguments);
    studio.waitForFinished(-1);
    const nlohmann::ordered_json figures =
        nlohmann::ordered_json::parse(studio.readAllStandardOutput().toStdString(), nullptr, false);
    if (figures.is_discarded())
        throw InputError("the studio could not be measured: {} {}", studio.errorString().toStdString(),
                         studio.readAllStandardError().toStdString());
    const auto figure = [&figures](const char* key) { return figures.at(key).get<double>(); };
    reportFigures(
        reporter, figures,
        fmt::format(
            "Studio, Sokoban 7x7, on the {} platform\n"
            "  first suggestion after an edit   {:5.0f} ms\n"
            "  twelve suggestions               {:5.0f} ms  {:.1f} times the pipeline alone\n"
            "  longest stall while training     {:5.0f} ms  {:.0f} ms for the same work without training\n"
            "  longest stall with what if       {:5.0f} ms\n"
            "  cancelling training              {:5.0f} ms\n"
            "  cancelling a hopeless search     {:5.0f} ms\n"
            "  longest stall with 10,000 levels {:5.0f} ms  {:.1f} times that with one\n",
            figures.at("platform").get<std::string>(), figure("first_ms"), figure("twelve_ms"),
            figure("ratio"), figure("stall_ms"), figure("baseline_stall_ms"), figure("what_if_stall_ms"),
            figure("cancel_training_ms"), figure("cancel_search_ms"), figure("large_project_stall_ms"),
            figure("large_project_stall_ms") / figure("small_project_stall_ms")));
}

/// The baseline is what a generation would cost if its scripts did nothing but the random fill.
void benchEvolution(const BenchTask& task, Reporter& reporter)
{
    ThreadPool workers(task.threads);
    const ExecutionContext execution{workers, {}};
    for (const char* name : {"maze", "zelda", "sokoban"}) {
        const Game& game = builtInRegistry().game(name);
        marahel::Evolution evolution(
            game, builtInRegistry().scriptMethod().trainingSettings(game, {.config = "paper"}));
        const marahel::Recipe& recipe = evolution.recipe();
        marahel::Draft fill = evolution.problem().grammar().decode({});
        fill.explorers.resize(1);
        const double baseline = medianSeconds(3, [&, script = fill.text()] {
            workers.forEach(recipe.population, [&](int i) {
                evolution.problem().score(script, {.maps = recipe.maps, .stepLimit = evolution.stepLimit()},
                                          Random(i), {});
            });
        });
        double slowest = 0;
        const double usual = medianSeconds(task.repeats, [&] {
            const Stopwatch watch;
            evolution.advance(execution);
            slowest = std::max(slowest, watch.seconds());
        });
        const double hypervolume = evolution.progress().history.back().hypervolume;
        reportFigures(
            reporter,
            {{"part", "evolution"},
             {"game", name},
             {"seconds", usual},
             {"slowest_seconds", slowest},
             {"baseline_seconds", baseline},
             {"ratio", usual / baseline},
             {"hypervolume", hypervolume}},
            fmt::format("Evolving for {}, {} x {} maps on {}: {:.3f} s a generation, {:.1f} times the "
                        "fill alone; slowest of {}, "
                        "{:.3f} s; hypervolume {:.6f}\n",
                        name, recipe.population, recipe.maps, counted(workers.threads(), "thread"), usual,
                        usual / baseline, task.repeats, slowest, hypervolume));
    }
}

using BenchPart = std::pair<const char*, void (*)(const BenchTask&, Reporter&)>;
constexpr std::array<BenchPart, 13> allParts{{{"solver", benchSolver},
                                              {"rules", benchDefinedGames},
                                              {"puzzlescript", benchPuzzleScript},
                                              {"reading", benchReading},
                                              {"generating", benchGenerating},
                                              {"suggestions", benchSuggestions},
                                              {"whatif", benchWhatIf},
                                              {"packs", benchPacks},
                                              {"trp", benchTrp},
                                              {"evolution", benchEvolution},
                                              {"studio", benchStudio},
                                              {"training", benchTraining},
                                              {"gpu", benchGpu}}};

} // namespace

std::vector<Level> fixedSokobanLevels()
{
    constexpr Size size{7, 7};
    std::vector<Level> levels(200, Level(size));
    Random random(1);
    for (Level& level : levels) {
        const auto scatter = [&](Tile tile, int count, int margin) {
            while (count > 0) {
                const Cell cell{random.between(margin, size.width - 1 - margin),
                                random.between(margin, size.height - 1 - margin)};
                if (level[cell] == sokoban::Floor) {
                    level[cell] = tile;
                    --count;
                }
            }
        };
        const int crates = random.between(2, 6);
        scatter(sokoban::Crate, crates, 1);
        scatter(sokoban::Goal, crates, 0);
        scatter(sokoban::Player, 1, 0);
        scatter(sokoban::Wall, random.between(2, 8), 0);
    }
    return levels;
}

std::vector<std::string> benchParts()
{
    std::vector<std::string> names(allParts.size());
    std::ranges::transform(allParts, names.begin(), &BenchPart::first);
    return names;
}

void runBench(const BenchTask& task, Reporter& reporter)
{
    for (const auto& [name, run] : allParts) {
        if (task.parts.empty() || std::ranges::count(task.parts, name) > 0)
            run(task, reporter);
    }
}

} // namespace tilewright::research
