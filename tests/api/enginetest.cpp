#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

#include <future>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::string textsOf(const Engine& engine, const Suggestions& made)
{
    std::string texts;
    for (const Suggestion& each : made.levels)
        texts += engine.text(each.level) + "\n";
    return texts;
}

} // namespace

class EngineTest : public QObject
{
    Q_OBJECT

private slots:
    void levelsArePlayableAndOnTarget()
    {
        const Engine engine("zelda");
        const Suggestions made =
            engine.generate({.count = 5, .seed = 1, .size = Size{9, 6}, .targets = {"path_length=15..20"}});
        QCOMPARE(made.levels.size(), 5);
        for (const Suggestion& each : made.levels) {
            QVERIFY((each.level.size() == Size{9, 6}));
            const auto fewest = naive::fewestMoves("zelda", engine.game().rows(each.level));
            QVERIFY(fewest && *fewest >= 15 && *fewest <= 20);
        }
    }

    void oneSeedGivesTheSameLevelsOnAnyThreadsAndNoSeedOthers()
    {
        const Engine engine("sokoban");
        const auto generate = [&engine](std::optional<std::uint64_t> seed, int threads) {
            return textsOf(engine, engine.generate({.count = 4, .seed = seed}, {threads}));
        };
        // Both ask for the generator before it is loaded.
        auto other = std::async(std::launch::async, generate, 7, 3);
        QCOMPARE(generate(7, 1), other.get());
        QVERIFY(generate({}, 1) != generate({}, 1));
    }

    void theOptionsChooseTheMethod()
    {
        const std::filesystem::path models = dataFolder() / "models";
        const auto chosen = [](const char* game, GeneratorOptions options) {
            return Engine(game, std::move(options)).method().name();
        };
        QCOMPARE(chosen("zelda", {}), std::string("mix"));
        QCOMPARE(chosen("maze", {.overrides = {"a=1"}}), std::string("marahel"));
        QCOMPARE(chosen("zelda", {.method = "wfc"}), std::string("wfc"));
        QCOMPARE(chosen("zelda", {.model = models / "marahel/zelda"}), std::string("marahel"));
        QCOMPARE(chosen("zelda", {.examples = {{}}}), std::string("trp"));
        QCOMPARE(chosen("maze", {.examples = {{}}}), std::string("markov"));
    }

    void itChecksAndRepairsOutsideTheLocks()
    {
        const Engine engine("zelda");
        Sketch sketch(engine.parse("Aw+g\n.ww1\n"));
        QVERIFY(engine.check(sketch.level).verdict == Verdict::Unplayable);
        sketch.locks[Cell{1, 0}] = Lock::Locked;
        const Level repaired = engine.repair(sketch).result.level;
        QVERIFY(naive::fewestMoves("zelda", engine.game().rows(repaired)));
        QCOMPARE((repaired[Cell{1, 0}]), (sketch.level[Cell{1, 0}]));
    }

    void checkAllReportsInOrderAndStopsWhenAsked()
    {
        const Engine engine("sokoban");
        std::vector<LevelEntry> levels(200, {engine.parse("@$-.")});
        std::vector<size_t> told;
        engine.checkAll(levels, Budget::quick(), {4}, [&told](size_t index) { told.push_back(index); });
        QVERIFY(told.size() == levels.size() && std::ranges::is_sorted(told));
        QCOMPARE(levels.back().analysis->solution, std::string("RR"));

        levels.assign(5, {levels.front().level});
        std::stop_source stop;
        engine.checkAll(levels, Budget::quick(), {1, stop.get_token()},
                        [&stop](size_t) { stop.request_stop(); });
        QVERIFY(levels[0].analysis && !levels[1].analysis);
    }

    void whatIsWrittenIsReadBack()
    {
        const Engine engine("sokoban");
        const std::vector<LevelEntry> levels{{engine.parse("@$-.\n-#--")}, {engine.parse("-.$@\n---#")}};
        for (const char* name : {"a.txt", "a.jsonl", "a.csv", "a.tmx", "a.ldtk", "a.tilewright"}) {
            engine.write(m_scratch.path(name), levels);
            QVERIFY2(std::ranges::equal(engine.read(m_scratch.path(name)), levels, {}, &LevelEntry::level,
                                        &LevelEntry::level),
                     name);
        }
    }

    void itSaysThatItCannotDraw()
    {
        const Engine engine("sokoban");
        const std::vector<LevelEntry> levels(2, {engine.parse("@$-.")});
        VERIFY_CONTAINS(errorOf([&] { engine.write(m_scratch.path("a.png"), levels); }),
                        "cannot draw pictures");
        const Exported exported = engine.write(m_scratch.path("b{}.tmx"), levels);
        QCOMPARE(exported.leftOut.size(), 1);
        VERIFY_CONTAINS(exported.leftOut.front(), "the picture of the tiles");
    }

    void aTrainedModelMakesLevels()
    {
        const std::filesystem::path folder = m_scratch.path("model");
        QVERIFY(Engine("zelda").train({.task = {.overrides = {"iterations=5"}, .folder = folder}}) ==
                TrainingEnd::Finished);
        const GenerateOptions options{.count = 3, .seed = 1, .raw = true};
        const Engine trained("zelda", {.model = folder});
        QCOMPARE(trained.generate(options).levels.size(), 3);
        QVERIFY(textsOf(trained, trained.generate(options)) !=
                textsOf(trained, Engine("zelda").generate(options)));
    }

    void badInputIsNamed()
    {
        const Engine engine("sokoban");
        const Level level = engine.parse("@$-.");
        const auto errorFor = [&engine](const GenerateOptions& options) {
            return errorOf([&] { engine.generate(options); });
        };
        VERIFY_CONTAINS(errorOf([] { return Engine("sokobann"); }), "did you mean");
        VERIFY_CONTAINS(errorOf([&] { engine.parse("@$?."); }), "the text:1:3");
        VERIFY_CONTAINS(errorOf([&] { engine.parse("@$.\n\n@$."); }), "2 levels");
        VERIFY_CONTAINS(errorOf([&] { engine.check({}); }), "no cells");
        VERIFY_CONTAINS(errorOf([&] { engine.check(Level({2, 2}, 99)); }), "tile number 99");
        VERIFY_CONTAINS(errorOf([&] { engine.repair({level, Locks(Size{2, 2})}); }), "its locks are 2x2");
        VERIFY_CONTAINS(errorOf([&] { engine.write(m_scratch.path("none.txt"), {}); }), "no level");
        VERIFY_CONTAINS(errorOf([&] { engine.train({}); }), "needs a folder");
        VERIFY_CONTAINS(errorFor({.count = 0}), "count 0");
        VERIFY_CONTAINS(errorFor({.size = Size{-3, -3}}), "1 or more");
        VERIFY_CONTAINS(errorFor({.size = Size{5, 5}, .sketch = Sketch(level)}), "the sketch is 4x1");
        VERIFY_CONTAINS(errorFor({.targets = {"lenght=3"}}), "unknown metric");
        VERIFY_CONTAINS(errorFor({.likeness = 0.5}), "a sketch to be like");
        VERIFY_CONTAINS(errorFor({.effort = 0}), "effort 0");
    }

private:
    FreshCache m_scratch;
};

QTEST_GUILESS_MAIN(EngineTest)
#include "enginetest.moc"
