#include "core/formats/levelformat.h"
#include "core/genres/boards/boardmeasures.h"
#include "core/pipeline/repair.h"
#include "core/playthrough.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::boards;
using namespace tilewright::tests;

namespace {

const Game& garden()
{
    return gameNamed("garden");
}

Level randomBoard(Random& random)
{
    Level board({random.between(1, 7), random.between(2, 7)});
    const int colours = random.between(1, 6);
    for (int i = 0; i < board.area(); ++i)
        board[i] = random.chance(0.35) ? random.pick(std::array<Tile, 4>{Empty, Blocker, Blocker, NoCell})
                                       : FirstColour + random.below(colours);
    return board;
}

double metricOf(const char* rows, const char* metric)
{
    return garden()
        .analyse(levelOf(garden(), rows), Budget::quick())
        .metrics.at(*garden().findMetric(metric));
}

} // namespace

class GardenTest : public QObject
{
    Q_OBJECT

private slots:
    void verdictsAndCountsMatchTheText()
    {
        Random random(1);
        int playable = 0;
        for (int i = 0; i < 1000; ++i) {
            const Level board = randomBoard(random);
            const naive::Rows rows = garden().rows(board);
            const Analysis analysis = garden().analyse(board, Budget::quick());
            QCOMPARE(analysis.playable(), naive::gardenCanStart(rows));
            if (!analysis.playable())
                continue;
            ++playable;
            const auto metric = [&](const std::string& name) {
                return static_cast<int>(analysis.metrics[*garden().findMetric(name)]);
            };
            QCOMPARE(metric("islands"), std::ranges::count_if(naive::groupSizes(rows, "123456"),
                                                              [](int size) { return size > 1; }));
            QCOMPARE(metric("cells"), board.area() - naive::countOf(rows, '#'));
            QCOMPARE(metric("blockers"), naive::countOf(rows, 'X'));
            for (const char colour : std::string("123456"))
                QCOMPARE(metric(std::string("colour") + colour), naive::countOf(rows, colour));
            for (int each = 0; each < garden().metricCount(); ++each)
                QVERIFY(garden().metricBounds(each, board.size()).contains(analysis.metrics[each]));
            const auto play = garden().play(board);
            QVERIFY(std::ranges::all_of(analysis.solution, [&](char letter) { return play->move(letter); }));
            QVERIFY(play->state() != Playthrough::State::Playing);
        }
        QVERIFY(playable > 300 && playable < 950);
    }

    void tapsClearAndPiecesFallAsTheRulesSay()
    {
        Random random(2);
        int taps = 0;
        for (int i = 0; i < 1500; ++i) {
            const Level board = randomBoard(random);
            const PieceCounts atStart = countPieces(board);
            auto play = garden().play(board);
            for (int tries = 0; tries < 12 && play->state() == Playthrough::State::Playing; ++tries) {
                const Cell cell = board.cellAt(random.below(board.area()));
                const auto expected = naive::gardenAfterTap(garden().rows(play->view()), {cell.y, cell.x});
                auto next = play->clone();
                QCOMPARE(next->move('a' + cell.x) && next->move('a' + cell.y), expected.has_value());
                QCOMPARE(play->clearedBy(cell).empty(), !expected);
                if (!expected)
                    continue;
                play = std::move(next);
                ++taps;
                // A board on which nothing could be tapped has been dealt anew.
                const bool keepsColours = naive::gardenCanStart(*expected);
                const std::string wanted = join(*expected, "");
                for (int index = 0; index < board.area(); ++index) {
                    const Tile tile = play->view()[index];
                    if (wanted[index] == '?' || (!keepsColours && std::isdigit(wanted[index]) != 0))
                        QVERIFY(isColour(tile) && atStart[tile] > 0);
                    else
                        QCOMPARE(garden().info().tiles[tile].symbol, wanted[index]);
                }
            }
        }
        QCOMPARE_GT(taps, 1500);
    }

    void theClearRateTellsEasyFromHard()
    {
        QCOMPARE(metricOf("11|XX", "clear_rate"), 100);
        QCOMPARE(metricOf("11#X", "clear_rate"), 0);
        const char* few = "112211|221122|XXXXXX|XXXXXX|XXXXXX|XXXXXX|XXXXXX";
        const char* many = "113456|234561|XXXXXX|XXXXXX|XXXXXX|XXXXXX|XXXXXX";
        QCOMPARE_GT(metricOf(few, "clear_rate"), metricOf(many, "clear_rate") + 30);
        QCOMPARE_GT(metricOf(many, "clear_rate"), 0);
    }

    void aGameEndsAtTheMoveLimit()
    {
        const auto play = garden().play(levelOf(garden(), "11#X"));
        for (int tap = 0; tap < 25; ++tap)
            QVERIFY(play->move('a') && play->move('a'));
        QVERIFY(play->state() == Playthrough::State::Lost && !play->move('a'));
        VERIFY_CONTAINS(play->status(), "Out of moves");
        QVERIFY(!garden().play(levelOf(garden(), "11#X"))->finish(Budget::quick(), {}));
    }

    void aBoardOverTheLimitIsNotPlayed()
    {
        const int widest = garden().info().largestSize.width;
        QVERIFY(garden().play(levelOf(garden(), std::string(widest - 1, '1') + "X"))->move('a'));
        VERIFY_CONTAINS(errorOf([&] { garden().play(levelOf(garden(), std::string(widest, '1') + "X")); }),
                        "26x26");
    }

    void symmetryIsAboutTheMiddleOfTheShape()
    {
        const char* rows = "#X11X|#XX2#|#####";
        QCOMPARE(metricOf(rows, "blocker_symmetry"), 50);
        QCOMPARE(metricOf(rows, "horizontal_asymmetry"), 2);
        QCOMPARE(metricOf(rows, "vertical_asymmetry"), 2);
        QCOMPARE(metricOf(rows, "blocker_clustering"), 50);
        QCOMPARE(metricOf(rows, "unique_pieces"), 4);
    }

    void repairKeepsTheShapeAndTheLocks()
    {
        ThreadPool workers(1);
        Sketch sketch(levelOf(garden(), "12#|X#3"));
        sketch.locks[1] = Lock::Locked;
        QCOMPARE(textOf(garden(), repairLevel(garden(), sketch, 0, {workers, {}}).result.level),
                 std::string("22#|X#3"));
        VERIFY_CONTAINS(repairLevel(garden(), Sketch(levelOf(garden(), "1#1")), 0, {workers, {}}).failure,
                        "no repair");
    }

    void juicyMatchFilesAreRead()
    {
        const Scratch scratch;
        const auto read = [&](const std::string& fields) {
            return readLevels(
                garden(),
                scratch.write("own.XML", "\xef\xbb\xbf<level>\r\n<level1><row>2</row><column>4</column>\r\n" +
                                             fields + "</level1></level>"));
        };
        const std::string good = "<fruit_count>1</fruit_count><grid>ennnnnne</grid><tile>eoc9nw0e</tile>";
        QCOMPARE(textOf(garden(), read(good).at(0).level), std::string("#4XX|1.X#"));
        VERIFY_CONTAINS(errorOf([&] { read("<fruit_count>4</fruit_count><grid>enn</grid>"); }),
                        "own.XML:3:35: <grid> has 3 characters");
        VERIFY_CONTAINS(errorOf([&] { read(""); }), "has no <fruit_count>");
        VERIFY_CONTAINS(errorOf([&] { read(good + "<open>"); }), "own.XML:3:");
        VERIFY_CONTAINS(errorOf([] { formatForWriting(garden(), "out.xml"); }), "cannot be written");
    }

    void theJuicyMatchLevelsHaveTheirKnownFigures()
    {
        const auto folder = referencePath("data/juicy-match");
        if (folder.empty())
            QSKIP("the Juicy Match levels are not at hand");
        std::set<std::uint64_t> shapes;
        int withBlockers = 0;
        int rectangles = 0;
        const std::vector<LevelEntry> levels = readCollection(garden(), folder);
        for (const LevelEntry& entry : levels) {
            shapes.insert(fingerprint(shapeOf(entry.level)));
            withBlockers += countPieces(entry.level)[Blocker] > 0 ? 1 : 0;
            rectangles += cellCount(entry.level) == entry.level.area() ? 1 : 0;
        }
        QCOMPARE((std::vector<size_t>{levels.size(), shapes.size()}), (std::vector<size_t>{100, 83}));
        QCOMPARE(withBlockers, 88);
        QCOMPARE(rectangles, 6);
    }
};

QTEST_GUILESS_MAIN(GardenTest)
#include "gardentest.moc"
