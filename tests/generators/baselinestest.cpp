#include "core/io/files.h"
#include "core/pipeline/pipeline.h"
#include "core/playthrough.h"
#include "core/threadpool.h"
#include "generators/neural/networkrun.h"
#include "generators/patterns/collapse.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <set>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

const Method& methodNamed(const QString& name)
{
    return builtInRegistry().method(name.toStdString());
}

Suggestions run(const Generator& generator, const Request& request, int threads)
{
    ThreadPool workers(threads);
    return suggest(generator, request, {workers, {}});
}

std::vector<Level> samples(const QString& name, const Examples& examples, const Game& game, Size size,
                           int count, const std::vector<std::string>& parameters)
{
    const Method& method = methodNamed(name);
    std::vector<Level> levels;
    const Request request{.sketch = Sketch(size),
                          .count = count,
                          .parameters = method.parseParameters(parameters),
                          .raw = true};
    for (const Suggestion& each : run(*method.load(game, {.examples = examples}), request, 2).levels)
        levels.push_back(each.level);
    levels.resize(count, Level(size, 77));
    return levels;
}

/// Settings that keep the slow methods' preparation short.
std::vector<std::string> briefly(const QString& method, const QString& game)
{
    if (method == "toadgan")
        return {"iterations_per_scale=30", "width=8"};
    if (game != "mario")
        return {};
    if (method == "autoencoder")
        return {"iterations=40", "hidden=16"};
    return method == "trp" ? std::vector<std::string>{"search.iterations=60"} : std::vector<std::string>();
}

std::vector<Tile> cellsOf(const Level& level)
{
    return {level.cells().begin(), level.cells().end()};
}

std::set<std::vector<Tile>> windowsOf(const Level& level, Size size)
{
    std::set<std::vector<Tile>> windows;
    for (int y = 0; y + size.height <= level.height(); ++y) {
        for (int x = 0; x + size.width <= level.width(); ++x)
            windows.insert(cellsOf(level.window({x, y}, size)));
    }
    return windows;
}

} // namespace

class BaselinesTest : public QObject
{
    Q_OBJECT

private slots:
    void everyMethodServesEveryGame_data()
    {
        QTest::addColumn<QString>("method");
        QTest::addColumn<QString>("game");
        for (const auto& method : builtInRegistry().methods()) {
            for (const char* game : {"sokoban", "zelda", "dave", "zelda-gvgai", "mario"}) {
                if (method->info().usesExamples)
                    QTest::addRow("%s %s", method->name().c_str(), game) << method->name().c_str() << game;
            }
        }
    }
    void everyMethodServesEveryGame()
    {
        QFETCH(QString, method);
        QFETCH(QString, game);
        if (methodNamed(method).info().trains && !torchIsBuilt())
            QSKIP("LibTorch is not built");
        const Game& rules = gameNamed(game);
        const auto generator = methodNamed(method).load(rules, {.overrides = briefly(method, game)});
        const Level& example = generator->examples().front().level;
        Request request{.sketch =
                            Sketch(example.window({}, {std::min(40, example.width()), example.height()})),
                        .count = 4,
                        .seed = 1};
        request.sketch.locks[Cell{2, 1}] = request.sketch.locks[Cell{4, example.height() - 2}] = Lock::Locked;
        const Suggestions made = run(*generator, request, 1);
        QVERIFY2(!made.outcome.shortfall, made.outcome.shortfall.value_or(Shortfall()).reason.c_str());
        const Suggestions again = run(*generator, request, 2);
        for (size_t i = 0; i < made.levels.size(); ++i) {
            const Suggestion& each = made.levels[i];
            QVERIFY(naive::wins(rules.name(), rules.rows(each.level), each.analysis.solution));
            QVERIFY(request.sketch.enforce(each.level) == each.level && each.level != example);
            QVERIFY(again.levels[i].level == each.level);
            QVERIFY(game != "mario" || (each.level.find(*rules.tileFor('M')).size() == 1 &&
                                        each.level.find(*rules.tileFor('F')).size() == 1));
        }
    }

    void markovDrawsTilesAsOftenAsTheyFollowed()
    {
        // After a wall on the bottom row come three more walls for each floor.
        const Game& game = gameNamed("zelda");
        const auto levels = samples("markov", {{levelOf(game, "wwww.")}}, game, {4, 1}, 2000, {});
        QVERIFY(std::ranges::all_of(levels, [](const Level& level) { return level[0] == 1; }));
        const auto walls = std::ranges::count_if(levels, [](const Level& level) { return level[1] == 1; });
        QVERIFY(walls > 1430 && walls < 1570);
    }

    void markovFallsBackOnFloorOrOnFewerNeighbours()
    {
        const Game& game = gameNamed("zelda");
        const Examples examples{{levelOf(game, "w1")}};
        QCOMPARE(textOf(game, samples("markov", examples, game, {4, 1}, 1, {}).front()), std::string("w1.."));
        QVERIFY(samples("markov", examples, game, {4, 1}, 1, {"back_off=on"}).front()[2] != 0);
    }

    void mcmctsChainsColumnsAndSteersTheirCounts()
    {
        const Game& game = gameNamed("mario");
        const Examples examples = shippedExamples(game);
        const Level& example = examples.front().level;
        const TileCounts wanted = countTiles(example);
        const auto miss = [&](const std::string& iterations) {
            int total = 0;
            for (const Level& level :
                 samples("mcmcts", examples, game, example.size(), 30, {iterations, "keep_frame=off"})) {
                const TileCounts counts = countTiles(level);
                for (Tile tile = 2; tile < game.tileCount(); ++tile)
                    total += std::abs(counts[tile] - wanted[tile]);
            }
            return total;
        };
        QCOMPARE_LT(miss("iterations=60"), 0.85 * miss("iterations=1"));
        for (const Level& level :
             samples("mcmcts", examples, game, {60, 16}, 5, {"leap=0", "keep_frame=off"}))
            QVERIFY(std::ranges::includes(windowsOf(example, {2, 16}), windowsOf(level, {2, 16})));
    }

    void everyWindowComesFromTheExample_data()
    {
        QTest::addColumn<QString>("method");
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("parameter");
        QTest::addColumn<int>("side");
        QTest::newRow("wfc 3") << "wfc" << "mario" << "n=3" << 3;
        QTest::newRow("wfc 2") << "wfc" << "zelda-gvgai" << "n=2" << 2;
        QTest::newRow("sturgeon ring") << "sturgeon" << "mario" << "patterns=auto" << 3;
        QTest::newRow("sturgeon block") << "sturgeon" << "zelda-gvgai" << "patterns=block" << 2;
    }
    void everyWindowComesFromTheExample()
    {
        QFETCH(QString, method);
        QFETCH(QString, game);
        QFETCH(QString, parameter);
        QFETCH(int, side);
        const Examples examples = shippedExamples(gameNamed(game));
        const Level& example = examples.front().level;
        const auto levels =
            samples(method, examples, gameNamed(game), example.size(), 4, {parameter.toStdString()});
        QVERIFY(levels[0] != levels[1]);
        for (const Level& level : levels)
            QVERIFY(std::ranges::includes(windowsOf(example.framed(99), {side, side}),
                                          windowsOf(level.framed(99), {side, side})));
    }

    void sturgeonKeepsTheTileCounts()
    {
        const Game& game = gameNamed("zelda-gvgai");
        const Examples examples = shippedExamples(game);
        const TileCounts wanted = countTiles(examples.front().level);
        for (const Level& level :
             samples("sturgeon", examples, game, {13, 9}, 6, {"patterns=block", "slack=0.1"})) {
            for (Tile tile = 0; tile < game.tileCount(); ++tile) {
                QCOMPARE_GE(countTiles(level)[tile], std::floor(0.9 * wanted[tile]));
                QCOMPARE_LE(countTiles(level)[tile], std::ceil(1.1 * wanted[tile]));
            }
        }
    }

    void backtrackingFindsAFillWheneverThereIsOne()
    {
        const Game& game = gameNamed("zelda");
        constexpr Size size{4, 3};
        Random random(1);
        std::array<int, 2> outcomes{};
        for (int i = 0; i < 300; ++i) {
            Level example({3, 4});
            for (int cell = 0; cell < example.area(); ++cell)
                example[cell] = random.chance(0.5) ? 1 : 0;
            const auto known = windowsOf(example, {2, 2});
            bool exists = false;
            for (int bits = 0; bits < 1 << size.area() && !exists; bits += 2) {
                Level level(size);
                for (int cell = 0; cell < size.area(); ++cell)
                    level[cell] = static_cast<Tile>(bits >> cell & 1);
                exists = known.contains(cellsOf(level.window({}, {2, 2}))) &&
                         std::ranges::includes(known, windowsOf(level, {2, 2}));
            }
            const patterns::PatternSet set(game, Examples{{example}}, 2, false);
            patterns::Wave wave(set, size);
            const bool found = wave.settle(0, {}) && wave.requireTile({}, 0) &&
                               collapse(wave, 1, random, {}).end == patterns::Collapse::End::Done;
            QCOMPARE(found, exists);
            QVERIFY(!found || std::ranges::includes(known, windowsOf(wave.level(), {2, 2})));
            ++outcomes[exists ? 1 : 0];
        }
        QCOMPARE_GT(std::ranges::min(outcomes), 15);
    }

    void aSearchGivesUpWhenItsStepsAreSpent()
    {
        const Game& game = gameNamed("mario");
        const auto generator = methodNamed("wfc").load(game, {});
        const Suggestions made = run(*generator, {.sketch = Sketch(Size{120, 16}), .effort = 0.001}, 2);
        QVERIFY(made.levels.empty());
        VERIFY_CONTAINS(made.outcome.shortfall->reason, "ran out of steps");
    }

    void locksThatCannotBeMetArePointedOut()
    {
        const Game& game = gameNamed("mario");
        for (const char* method : {"wfc", "sturgeon"}) {
            const auto generator = methodNamed(method).load(game, {});
            Request request{.sketch = Sketch(Size{50, 16})};
            const auto lock = [&](Cell cell, char symbol) {
                request.sketch.level[cell] = *game.tileFor(symbol);
                request.sketch.locks[cell] = Lock::Locked;
            };
            lock({10, 5}, '-');
            lock({20, 13}, 't');
            lock({35, 6}, 'o');
            QVERIFY(!run(*generator, request, 2).outcome.shortfall);
            lock({20, 15}, '-');
            const Shortfall conflict = *run(*generator, request, 2).outcome.shortfall;
            QVERIFY(conflict.locks == (std::vector<Cell>{{20, 13}, {20, 15}}));
            VERIFY_CONTAINS(conflict.reason,
                            "the pipe at row 14, column 21 together with the air at row 16, column 21");
        }
    }

    void aSideScrollerMeetsTargetsAndStaysLikeItsSketch()
    {
        const Game& game = gameNamed("mario");
        const auto generator = methodNamed("mcmcts").load(game, {});
        const Level& example = generator->examples().front().level;
        const Suggestions tuned = run(
            *generator,
            {.sketch = Sketch(Size{60, 16}), .targets = {parseTarget(game, "enemies=12")}, .count = 3}, 2);
        QCOMPARE(tuned.outcome.onTarget, 3);
        for (const Suggestion& each :
             run(*generator, {.sketch = Sketch(example), .count = 3, .likeness = 0.8}, 2).levels) {
            int kept = 0;
            for (int x = 0; x < example.width(); ++x)
                kept += each.level.window({x, 0}, {1, 16}) == example.window({x, 0}, {1, 16}) ? 1 : 0;
            QVERIFY(kept > 70 && kept < example.width());
        }
    }

    void deliveredLevelsCanBeWonInRealPlay()
    {
        const Game& mario = gameNamed("mario");
        Level sealed = marioLevel("-----###----|-----#M#--F-");
        sealed[Cell{6, 11}] = sealed[Cell{6, 12}];
        const Analysis analysis = mario.analyse(sealed, Budget::quick());
        QVERIFY(analysis.playable() && analysis.caveat == "no way leads on from the start");
        QVERIFY(mario.analyse(*mario.mended(Sketch(sealed)), Budget::quick()).caveat.empty());

        const auto chain = methodNamed("markov").load(mario, {});
        const Request loose{.sketch = Sketch(Size{150, 16}), .count = 40, .parameters = {{"keep_frame", 0}}};
        for (const Suggestion& each : run(*chain, loose, 2).levels)
            QVERIFY(each.level.find(*mario.tileFor('F')).size() <= 1 &&
                    each.level.find(*mario.tileFor('M')).size() <= 1);

        const Game& zelda = gameNamed("zelda-gvgai");
        for (const Suggestion& each :
             run(*methodNamed("wfc").load(zelda, {}), {.sketch = Sketch(Size{13, 9}), .count = 200}, 2)
                 .levels) {
            const std::vector<Cell> route = routeOf(zelda.play(each.level), each.analysis.solution);
            const auto firstAt = [&](char symbol) {
                return std::ranges::find(route, *zelda.tileFor(symbol),
                                         [&](Cell cell) { return each.level[cell]; });
            };
            QVERIFY(firstAt('+') < firstAt('g'));
        }
    }

    void aFlagMayStandWhereTheExampleHasNone()
    {
        const Game& game = gameNamed("mario");
        Sketch sketch(marioLevel("-----M--------------F-----"));
        for (const Cell cell : sketch.level.where([](Tile tile) { return tile != 0; }))
            sketch.locks[cell] = Lock::Locked;
        QVERIFY(
            !run(*methodNamed("wfc").load(game, {}), {.sketch = sketch, .count = 3}, 2).outcome.shortfall);
    }

    void aNetworkLearnsAndResumesExactly_data()
    {
        QTest::addColumn<QString>("method");
        QTest::addColumn<QString>("length");
        QTest::newRow("autoencoder") << "autoencoder" << "iterations=120";
        QTest::newRow("toadgan") << "toadgan" << "iterations_per_scale=60";
    }
    void aNetworkLearnsAndResumesExactly()
    {
        QFETCH(QString, method);
        QFETCH(QString, length);
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        const Scratch scratch;
        const Game& game = gameNamed("zelda-gvgai");
        const Method& neural = methodNamed(method);
        ThreadPool workers(1);
        std::vector<double> losses;
        TrainingTask whole{.overrides = {length.toStdString()}, .folder = scratch.path("whole")};
        whole.onProgress = [&](const TrainingProgress& progress) {
            losses.push_back(progress.sizes[0].loss);
        };
        QVERIFY(neural.train(game, whole, {workers, {}}) == TrainingEnd::Finished);
        QCOMPARE_LT(losses[58], 0.7 * losses.front());
        VERIFY_CONTAINS(errorOf([&] { neural.train(game, whole, {workers, {}}); }), "exists already");

        TrainingTask parts{.overrides = whole.overrides, .folder = scratch.path("parts")};
        for (const int stopAt : {25, 60, 90, 0}) {
            std::stop_source source;
            parts.onProgress = [&](const TrainingProgress& progress) {
                if (progress.iteration == stopAt)
                    source.request_stop();
            };
            QVERIFY(neural.train(game, parts, {workers, source.get_token()}) ==
                    (stopAt > 0 ? TrainingEnd::Stopped : TrainingEnd::Finished));
            parts.resume = true;
        }
        QVERIFY(readBytes(parts.modelPath(), 1 << 26) == readBytes(whole.modelPath(), 1 << 26));
        parts.overrides = {"learning_rate=0.5"};
        VERIFY_CONTAINS(errorOf([&] { neural.train(game, parts, {workers, {}}); }),
                        "checkpoint_every can differ");

        // Training on demand gives the same network.
        const Request request{.sketch = Sketch(Size{17, 8}), .raw = true};
        QVERIFY(run(*neural.load(game, {whole.folder}), request, 1).levels[0].level ==
                run(*neural.load(game, {.overrides = whole.overrides}), request, 2).levels[0].level);
        VERIFY_CONTAINS(errorOf([&] { neural.load(gameNamed("mario"), {whole.folder}); }),
                        "\"mario\" is needed");
    }

    void lossesAreFetchedOnlyNowAndThen()
    {
        struct Counting : neural::Network
        {
            double train(int iteration) override { return iteration == 46 ? std::nan("") : iteration; }
            std::vector<double> takeLosses() override
            {
                ++fetches;
                return Network::takeLosses();
            }
            void store(TensorFile& /*file*/, ModelFileKind /*kind*/) const override {}
            void restore(const TensorFile& /*file*/, ModelFileKind /*kind*/) override {}

            int fetches = 0;
        } network;
        neural::NetworkRun training({.game = gameNamed("zelda"),
                                     .settings = Settings::parse("{}", "test"),
                                     .schedule = {1, 100, 100},
                                     .network = network});
        // A trial leaves no iteration or loss behind.
        training.timeIteration();
        network.fetches = 0;
        std::vector<double> losses;
        for (int i = 0; i < 59; ++i)
            std::ranges::copy(training.advance(), std::back_inserter(losses));
        QCOMPARE(network.fetches, 2);
        QCOMPARE(losses.size(), 40);
        QCOMPARE(losses.back(), 39);
        VERIFY_CONTAINS(errorOf([&] { training.advance(); }), "diverged at iteration 47");
    }

    void versionOneFilesOpenAndResume()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        const Game& game = gameNamed("zelda-gvgai");
        for (const std::string method : {"autoencoder", "toadgan"}) {
            const Scratch scratch;
            std::filesystem::copy(fixturePath(method + "-v1"), scratch.path("run"));
            const Method& neural = builtInRegistry().method(method);
            const auto generator = neural.load(game, {scratch.path("run")});
            QVERIFY(generator->usualSize() == (Size{13, 9}));
            QVERIFY(!run(*generator, {.sketch = Sketch(Size{13, 9}), .count = 2}, 1).outcome.shortfall);
            ThreadPool workers(1);
            QVERIFY(neural.train(game, {.folder = scratch.path("run"), .resume = true}, {workers, {}}) ==
                    TrainingEnd::Finished);
        }
    }

private:
    FreshCache m_cache;
};

QTEST_GUILESS_MAIN(BaselinesTest)
#include "baselinestest.moc"
