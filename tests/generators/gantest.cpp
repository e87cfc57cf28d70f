#include "core/genres/boards/boardmeasures.h"
#include "core/io/files.h"
#include "core/pipeline/pipeline.h"
#include "core/threadpool.h"
#include "generators/gan/countchoice.h"
#include "generators/gan/dataset.h"
#include "generators/gan/decoding.h"
#include "research/evaluation/boardtests.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <numeric>

using namespace tilewright;
using namespace tilewright::boards;
using namespace tilewright::tests;

#define REQUIRE_TORCH()                                                                                      \
    if (!torchIsBuilt())                                                                                     \
    QSKIP("LibTorch is not built")

namespace {

const Game& garden()
{
    return gameNamed("garden");
}

const Method& method()
{
    return builtInRegistry().method("gan");
}

const BoardGenerator& shipped()
{
    static const auto generator = method().load(garden(), {});
    return dynamic_cast<const BoardGenerator&>(*generator);
}

Suggestions ask(const Sketch& sketch, const std::vector<std::string>& targets,
                const std::vector<std::string>& parameters = {}, int count = 4, int threads = 2)
{
    Request request{.sketch = sketch,
                    .count = count,
                    .seed = 1,
                    .parameters = method().parseParameters(parameters),
                    .effort = 0.05};
    for (const std::string& target : targets)
        request.targets.push_back(parseTarget(garden(), target));
    ThreadPool workers(threads);
    return suggest(shipped(), request, {workers, {}});
}

Sketch randomSketch(Size size, double lockedShare, Random& random)
{
    Sketch sketch(size);
    for (int i = 0; i < size.area(); ++i) {
        const bool locked = random.chance(lockedShare);
        sketch.level[i] = random.chance(0.2) ? Tile{NoCell}
                          : locked           ? static_cast<Tile>(random.below(5))
                                             : Tile{Empty};
        sketch.locks[i] = locked ? Lock::Locked : Lock::Free;
    }
    return sketch;
}

bool blockersMirror(const Level& board, Flips mirrors)
{
    const Level inner = cropped(board);
    return std::ranges::all_of(flipsWithin(mirrors), [&](Flips flips) {
        const Level image = inner.flipped(flips);
        return std::ranges::all_of(
            inner.find(Blocker), [&](Cell cell) { return image[cell] == Blocker || image[cell] == NoCell; });
    });
}

} // namespace

class GanTest : public QObject
{
    Q_OBJECT

private slots:
    void decodingFindsABoardWheneverThereIsOne()
    {
        Random random(1);
        std::array<int, 2> outcomes{};
        for (int i = 0; i < 1500; ++i) {
            const Sketch sketch = randomSketch({random.between(2, 3), 2}, 0.2, random);
            const Flips mirrors{random.chance(0.4), random.chance(0.4)};
            std::vector<Cell> free = cellsOf(sketch.level);
            std::erase_if(free, [&](Cell cell) { return sketch.isLocked(cell); });
            std::vector<Tile> pieces(free.size());
            std::ranges::generate(pieces, [&] { return static_cast<Tile>(random.below(4)); });
            std::ranges::sort(pieces);
            Level board = sketch.level;
            bool exists = false;
            do {
                for (size_t cell = 0; cell < free.size(); ++cell)
                    board[free[cell]] = pieces[cell];
                exists = blockersMirror(board, mirrors) && naive::gardenCanStart(garden().rows(board));
            } while (!exists && std::ranges::next_permutation(pieces).found);

            Drawing drawing{decltype(Drawing::scores)(sketch.size())};
            for (int cell = 0; cell < sketch.level.area(); ++cell)
                std::ranges::generate(drawing.scores[cell],
                                      [&] { return static_cast<float>(random.normal()); });
            const auto decoded =
                gan::decodeToCounts({sketch, countPieces(board)}, drawing, {mirrors, random.chance(0.5)});
            QVERIFY2(decoded.has_value() == exists, textOf(garden(), board).c_str());
            ++outcomes[exists ? 1 : 0];
            QVERIFY(!decoded ||
                    (countPieces(*decoded) == countPieces(board) && sketch.enforce(*decoded) == *decoded &&
                     shapeOf(*decoded) == shapeOf(board) && blockersMirror(*decoded, mirrors) &&
                     naive::gardenCanStart(garden().rows(*decoded))));
        }
        QCOMPARE_GT(std::ranges::min(outcomes), 200);
    }

    void countsAreChosenWheneverABoardHasThem()
    {
        Random random(2);
        for (int i = 0; i < 3000; ++i) {
            PieceCounts real{};
            for (int& count : real)
                count = random.chance(0.6) ? random.below(12) : 0;
            real[FirstColour + random.below(colourCount)] += 2;
            const int cells = std::accumulate(real.begin(), real.end(), 0);
            CountLimits limits = CountLimits::of(garden(), {});
            for (Tile tile = 0; tile < NoCell; ++tile) {
                if (random.chance(0.5)) {
                    limits.least[tile] = std::max(0, real[tile] - random.below(2));
                    limits.most[tile] = real[tile] + random.below(2);
                }
            }
            if (random.chance(0.3))
                limits.fewestColours = limits.mostColours = coloursIn(real);
            const auto counts = gan::chooseCounts(
                limits, cells, {random.below(3), 20, 10, 9, 0, 8}, [](int) { return true; }, random);
            QVERIFY(counts && !limits.problemWith(cells));
            QCOMPARE(std::accumulate(counts->begin(), counts->end(), 0), cells);
            QVERIFY(std::ranges::equal(limits.least, *counts, std::less_equal()) &&
                    std::ranges::equal(*counts, limits.most, std::less_equal()));
            QVERIFY(coloursIn(*counts) >= limits.fewestColours && coloursIn(*counts) <= limits.mostColours);
        }
    }

    void noHeldOutShapeIsTrainedOn()
    {
        const auto recipe = gan::Recipe::read(method().trainingSettings(garden(), {.config = "paper"}));
        const gan::Dataset dataset(gan::readBoards(garden(), {}, recipe), recipe);
        QCOMPARE(dataset.training().size() + dataset.heldOut().size(), 4 * dataset.corpus().size());
        QCOMPARE(dataset.heldOut().size() / 4, 15 * dataset.corpus().size() / 100);
        std::set<std::uint64_t> seen;
        for (const Level& board : dataset.training())
            seen.insert(fingerprint(shapeOf(board)));
        for (const Level& board : dataset.heldOut())
            QVERIFY(!seen.contains(fingerprint(shapeOf(board))));
    }

    void thePapersTestsCountWhatIsWrong()
    {
        const Condition condition = Condition::of(levelOf(garden(), "11X|#2X"));
        // It lacks the last cell but has a blocker there, has a cell beyond the sketch, and two colours in
        // one cell.
        const std::array<Channels, 8> set{0b101, 0b1101, 0b11, 0b1, 0, 0b1001, 0b10, 0};
        BoardFigures figures;
        figures.add(condition, {decltype(Drawing::scores)({3, 2}), Grid<Channels>({4, 2}, set)});
        QCOMPARE(figures.underfill.median(), 1);
        QCOMPARE(figures.overfill.median(), 1);
        QCOMPARE(figures.broken.median(), 1);
        QCOMPARE(figures.islands.median(), 2);
        QCOMPARE(figures.errors[Blocker].median(), 0);
        QCOMPARE(figures.errors[FirstColour + 1].median(), 1);
        QCOMPARE(figures.pieceRange.begin()->first[1], 4);
    }

    void deliveredBoardsHaveTheShapeTheLocksAndTheCounts()
    {
        REQUIRE_TORCH();
        Random random(3);
        for (int i = 0; i < 30; ++i) {
            const Sketch sketch =
                randomSketch({random.between(5, 15), random.between(5, 15)}, i % 2 == 0 ? 0 : 0.06, random);
            const int cells = cellCount(sketch.level);
            const PieceCounts locked = countLocked(sketch);
            const int spare = cells - std::accumulate(locked.begin(), locked.end(), 0);
            const int blockers = locked[Blocker] + random.below(2 * spare / 3);
            const int sixes = random.below(spare / 4);
            const Suggestions made =
                ask(sketch, {fmt::format("blockers={}", blockers), fmt::format("colour6={}", sixes)});
            QCOMPARE(made.outcome.onTarget, 4);
            for (const Suggestion& each : made.levels) {
                const naive::Rows rows = garden().rows(each.level);
                QVERIFY(shapeOf(each.level) == shapeOf(sketch.level) &&
                        sketch.enforce(each.level) == each.level);
                QVERIFY(naive::countOf(rows, 'X') == blockers && naive::countOf(rows, '6') == sixes &&
                        naive::gardenCanStart(rows));
            }
        }
    }

    void symmetryAndOtherTargetsAreMet()
    {
        REQUIRE_TORCH();
        const Sketch even(Size{8, 8});
        const Suggestions mirrored = ask(even, {"blockers=18..22", "islands=3"}, {"symmetry=both"});
        QCOMPARE(mirrored.outcome.onTarget, 4);
        for (const Suggestion& each : mirrored.levels)
            QVERIFY(blockersMirror(each.level, {true, true}) && countPieces(each.level)[Blocker] == 20 &&
                    islands(each.level) == 3);
        QCOMPARE(ask(even, {"clear_rate=40..70"}).outcome.onTarget, 4);
        QCOMPARE(ask(even, {"cells=40..50"}, {"shape=varied"}).outcome.onTarget, 4);
        QCOMPARE(ask(even, {"blockers=62"}).outcome.onTarget, 4);
        QVERIFY(std::ranges::equal(ask(even, {}, {}, 9, 1).levels, ask(even, {}, {}, 9, 3).levels, {},
                                   &Suggestion::level, &Suggestion::level));
    }

    void countsThatDoNotFitSaySo()
    {
        REQUIRE_TORCH();
        Sketch sketch(levelOf(garden(), "#..#|....|...."));
        const auto refusal = [&](const std::vector<std::string>& targets) {
            return errorOf([&] { ask(sketch, targets); });
        };
        VERIFY_CONTAINS(refusal({"blockers=6", "colour1=5"}),
                        "do not fit the shape: they add up to 11, and the shape has 10 cells");
        VERIFY_CONTAINS(refusal({"blockers=9"}), "no room for two pieces");
        VERIFY_CONTAINS(refusal({"colours=1", "colour1=2", "colour2=2"}), "number of colours");
        VERIFY_CONTAINS(refusal({"cells=12"}), "does not fit the shape, which has cells=10");
        VERIFY_CONTAINS(ask(sketch, {"blockers=3"}, {"symmetry=left-right"}).outcome.shortfall->reason,
                        "with this symmetry");
        sketch.level[5] = Blocker;
        sketch.locks[5] = Lock::Locked;
        QVERIFY(ask(sketch, {"blockers=0"}).outcome.shortfall->locks == (std::vector<Cell>{{1, 1}}));
    }

    void theShippedNetworkFollowsCountsAndLooksDesigned()
    {
        REQUIRE_TORCH();
        ThreadPool workers(2);
        const std::span<const Level> boards = shipped().heldOutBoards();
        const NetworkFigures made = measureNetwork(shipped(), boards, 2, 1, {workers, {}}, [](double) {});
        QCOMPARE_GT(*made.raw.worstRSquared(), 0.95);
        QCOMPARE_LT(*made.raw.worstRSquared(), 1.0);
        const BoardFigures real = measureBoards(boards);
        const BoardFigures random = measureRandomFills(boards, 2, 1);
        for (const auto measure : {&BoardFigures::leftRightSymmetry, &BoardFigures::topBottomSymmetry,
                                   &BoardFigures::clustering}) {
            const auto gap = [&](const BoardFigures& figures) {
                return std::abs(*(figures.*measure).value() - *(real.*measure).value());
            };
            QCOMPARE_LT(gap(made.decoded), gap(random) / 3);
        }
    }

    void everyNetworkTrainsAndResumesExactly()
    {
        REQUIRE_TORCH();
        for (const std::string preset : {"default", "paper", "paper-pe"}) {
            const Scratch scratch;
            ThreadPool workers(2);
            TrainingTask task{
                .config = preset,
                .overrides = {"epochs=0", "iterations=4", "batch=4", "critic_steps=2"},
                .folder = scratch.path("whole"),
                .corpora = {scratch.write("boards.txt", "#11#\n2XX2\n\n1122334455\nXXXXXXXX66\n")}};
            method().train(garden(), task, {workers, {}});
            const std::string whole = readBytes(task.modelPath(), 1 << 26);
            task.folder = scratch.path("parts");
            std::stop_source source;
            task.onProgress = [&](const TrainingProgress&) { source.request_stop(); };
            QVERIFY(method().train(garden(), task, {workers, source.get_token()}) == TrainingEnd::Stopped);
            QVERIFY(readBytes(task.modelPath(), 1 << 26) != whole);
            method().train(garden(), {.folder = task.folder, .resume = true}, {workers, {}});
            QVERIFY(readBytes(task.modelPath(), 1 << 26) == whole);

            const auto model = method().load(garden(), {task.folder});
            const Request wide{.sketch = Sketch(levelOf(garden(), "############|#...........|#....#......")),
                               .count = 3};
            QCOMPARE(suggest(*model, wide, {workers, {}}).outcome.onTarget, 3);
            if (preset != "default")
                VERIFY_CONTAINS(
                    errorOf([&] { suggest(*model, {.sketch = Sketch(Size{10, 10})}, {workers, {}}); }),
                    "none beyond 9x15");
        }
    }

    void trainingTeachesSymmetry()
    {
        REQUIRE_TORCH();
        const Scratch scratch;
        ThreadPool workers(1);
        const auto symmetryAfter = [&](const std::string& iterations) {
            const TrainingTask task{.overrides = {"iterations=" + iterations, "batch=8", "width=12"},
                                    .folder = scratch.path(iterations)};
            method().train(garden(), task, {workers, {}});
            const auto model = method().load(garden(), {task.folder});
            const auto& generator = dynamic_cast<const BoardGenerator&>(*model);
            return *measureNetwork(generator, generator.heldOutBoards().first(60), 1, 1, {workers, {}},
                                   [](double) {})
                        .decoded.leftRightSymmetry.value();
        };
        QCOMPARE_GT(symmetryAfter("150"), symmetryAfter("1") + 0.1);
    }

    void versionOneOpensAndResumes()
    {
        REQUIRE_TORCH();
        const Scratch scratch;
        std::filesystem::copy(fixturePath("gan-v1"), scratch.path("run"));
        ThreadPool workers(1);
        QCOMPARE(suggest(*method().load(garden(), {scratch.path("run")}),
                         {.sketch = Sketch(Size{5, 5}), .count = 3}, {workers, {}})
                     .outcome.onTarget,
                 3);
        QVERIFY(method().train(
                    garden(), {.overrides = {"iterations=22"}, .folder = scratch.path("run"), .resume = true},
                    {workers, {}}) == TrainingEnd::Finished);
    }
};

QTEST_GUILESS_MAIN(GanTest)
#include "gantest.moc"
