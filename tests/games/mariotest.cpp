#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "core/pipeline/repair.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "games/mario/world.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::mario;
using State = ForwardModel::State;

namespace {

void hold(World& world, int held, int frames)
{
    for (int frame = 0; frame < frames; ++frame)
        world.advance(static_cast<Buttons>(held));
}

/// A world in which the hero has come to rest.
World settled(const std::string& rows)
{
    World world(marioLevel(rows));
    hold(world, 0, 3);
    return world;
}

/// Columns of any height, wide pits and stray tiles of every kind.
Level roughLevel(Random& random)
{
    Level level({random.between(8, 40), random.between(8, 16)});
    int height = 2;
    for (int x = 0; x < level.width(); ++x) {
        if (random.chance(0.15))
            height = std::max(0, random.between(-4, 8));
        for (int y = 0; y < level.height(); ++y)
            level[Cell{x, y}] = random.chance(0.04) ? static_cast<Tile>(random.below(CannonBase + 1))
                                : y >= level.height() - height ? Tile{Ground}
                                                               : Tile{Air};
    }
    return level;
}

} // namespace

class MarioTest : public QObject
{
    Q_OBJECT

private slots:
    void runningGivesTheCheckValues_data()
    {
        QTest::addColumn<int>("held");
        QTest::addColumn<float>("afterTen");
        QTest::addColumn<float>("afterHundred");
        QTest::addColumn<float>("topSpeed");
        QTest::newRow("walking") << int{RightButton} << 80.174F << 557.322F << 5.454F;
        QTest::newRow("running") << (RightButton | FireButton) << 104.349F << 1058.645F << 10.909F;
    }
    void runningGivesTheCheckValues()
    {
        QFETCH(int, held);
        QFETCH(float, afterTen);
        QFETCH(float, afterHundred);
        QFETCH(float, topSpeed);
        World world = settled("---M" + std::string(100, '-'));
        QVERIFY(world.hero().x == 56 && world.hero().y == 223);
        hold(world, held, 10);
        QCOMPARE_LT(std::abs(world.hero().x - afterTen), 0.001F);
        hold(world, held, 89);
        const float before = world.hero().x;
        hold(world, held, 1);
        QCOMPARE_LT(std::abs(world.hero().x - afterHundred), 0.001F);
        QCOMPARE_LT(std::abs(world.hero().x - before - topSpeed), 0.001F);
    }

    void jumpingGivesTheCheckValues()
    {
        for (const auto& [heldFor, rise, landing] : {std::tuple(99, 66.5F, 16), {1, 26.115F, 9}}) {
            World world = settled("---M" + std::string(30, '-'));
            float top = world.hero().y;
            int frame = 0;
            do {
                hold(world, RightButton | FireButton | (frame++ < heldFor ? UpButton : 0), 1);
                top = std::min(top, world.hero().y);
            } while (!world.hero().grounded);
            QCOMPARE_LT(std::abs(223 - top - rise), 0.001F);
            QCOMPARE(frame, landing);
            QVERIFY(heldFor == 1 || std::abs(world.hero().x - 155.959F) < 0.001F);
        }
    }

    void wallsStopHimAndTheFlagWins()
    {
        World blocked = settled("---M--#-----");
        hold(blocked, RightButton, 40);
        QVERIFY(blocked.hero().x >= 6 * 16 - 5 && blocked.hero().x < 6 * 16 - 4);
        World free = settled("---M--F-----");
        hold(free, RightButton, 40);
        QVERIFY(free.state() == State::Won);
        QCOMPARE(free.hero().cell().x, 6);
    }

    void aFallIsPutDownToThePit()
    {
        Level level = marioLevel("---M------------");
        for (const Cell cell : {Cell{6, 14}, {6, 15}, {7, 14}, {7, 15}})
            level[cell] = Air;
        World world(level);
        hold(world, RightButton, 60);
        QVERIFY(world.state() == State::Lost);
        QVERIFY(world.death() == (Death{std::nullopt, {7, 15}}));
    }

    void enemiesHurtUnlessStomped()
    {
        World walkedInto = settled("---M---g--------");
        hold(walkedInto, 0, 60);
        QVERIFY(walkedInto.state() == State::Lost && walkedInto.death().threat == Walker);

        // Walled in under him, each is landed on.
        for (const auto& [enemy, left] : {std::pair("g", 0), {"k", 1}, {"G", 1}, {"y", -1}}) {
            World world(marioLevel(std::string("-M------|--------|--------|--------|#") + enemy + "#-----"));
            while (world.state() == State::Playing && world.hero().vy >= 0 && !world.hero().grounded)
                hold(world, 0, 1);
            QCOMPARE(world.state() == State::Lost ? -1
                                                  : std::ranges::count(world.sprites(), true, &Sprite::alive),
                     left);
            QVERIFY(left < 0 || world.hero().vy == -15.2F);
            QVERIFY(left < 1 || (!world.sprites()[0].winged &&
                                 (world.sprites()[0].kind == Sprite::Kind::Shell) == (*enemy == 'k')));
        }
    }

    void onlyRedSnailsMindLedges()
    {
        for (const std::string enemy : {"r", "k"}) {
            World world = settled("--------" + enemy + "-----|-------###----|--------------|M#------------");
            hold(world, 0, 200);
            QCOMPARE(world.sprites()[0].y, enemy == "r" ? 11 * 16.0F - 1 : 223.0F);
        }
    }

    void enemiesComeBackWithTheView()
    {
        World world = settled("---M" + std::string(30, '-') + "#g#" + std::string(20, '-'));
        QVERIFY(world.sprites().empty());
        for (int visit = 0; visit < 2; ++visit) {
            hold(world, RightButton | FireButton, 70);
            QCOMPARE(std::ssize(world.sprites()), 1);
            hold(world, LeftButton | FireButton, 70);
            QVERIFY(world.sprites().empty());
        }
    }

    void aBumpedBlockGivesPower()
    {
        World world =
            settled("---@---------------|-------------------|-------------------|#--M--#g-----------");
        hold(world, UpButton, 12);
        QCOMPARE(world.view()[(Cell{3, 10})], Tile{Spent});
        hold(world, 0, 150);
        QVERIFY(world.hero().form == Hero::Form::Large);
        QCOMPARE(std::ssize(world.actions()), 24);

        World small = settled("---S----|--------|--------|---M----");
        hold(small, UpButton, 12);
        QCOMPARE(small.view()[(Cell{3, 10})], Tile{Brick});
    }

    void platformsAndHiddenBlocksWorkOneWay()
    {
        World through = settled("---%----|--------|---M----");
        hold(through, UpButton, 30);
        QCOMPARE(through.hero().y, 11 * 16.0F - 1);
        World under = settled("---2----|--------|---M----");
        hold(under, UpButton, 30);
        QVERIFY(under.coins() == 1 && under.hero().y == 223);
        World past = settled("---M-2o-----");
        hold(past, RightButton, 20);
        QVERIFY(past.coins() == 1 && past.hero().cell().x > 6);
    }

    void plantsAndCannonsKeepTheirTimes()
    {
        World world = settled("--------TT--*---|M#------TT--*---");
        float highest = 1000;
        for (int frame = 3; frame < 99; ++frame) {
            hold(world, 0, 1);
            highest = std::min(highest, world.sprites()[0].y);
        }
        QCOMPARE(highest, 12 * 16.0F + 18 - 20);
        QCOMPARE(std::ssize(world.sprites()), 1);
        hold(world, 0, 1);
        QVERIFY(world.sprites().back().kind == Sprite::Kind::Bullet && world.sprites().back().facing == -1);
    }

    void aCopyPlaysOnAlike()
    {
        const Level level = shippedExamples(gameNamed("mario")).front().level;
        Random random(1);
        World original(level);
        World copy(level);
        for (int frame = 0; frame < 2000 && original.state() == State::Playing; ++frame) {
            const Buttons action = random.pick(original.actions()) | (frame % 3 == 0 ? 0 : RightButton);
            copy.advance(LeftButton | UpButton);
            copy.assign(original);
            original.advance(action);
            copy.advance(action);
            QVERIFY(copy.player() == original.player() && copy.view() == original.view());
        }
    }

    void verdictsMatchASearchOfEveryState()
    {
        Random random(2);
        int playable = 0;
        for (int i = 0; i < 1000; ++i) {
            const Game& game = gameNamed(i % 2 == 0 ? "mario" : "mario-paper");
            const Level level = roughLevel(random);
            const Analysis analysis = game.analyse(level, Budget::quick());
            QVERIFY2(analysis.playable() == naive::marioIsPlayable(game.rows(level), i % 2 == 0),
                     textOf(game, level).c_str());
            if (!analysis.playable())
                continue;
            ++playable;
            QVERIFY(naive::wins(game.name(), game.rows(level), analysis.solution));
            QCOMPARE(routeOf(game.play(level), analysis.solution).back().x, level.width() - 1);
        }
        QVERIFY(playable > 150 && playable < 850);
    }

    void metricsCountWhatIsThere()
    {
        Level level = marioLevel("------o!----*---|---M--g--TT-*---");
        level[Cell{14, 14}] = level[Cell{14, 15}] = Air;
        QCOMPARE(gameNamed("mario").analyse(level, Budget::quick()).metrics,
                 (std::vector<double>{2, 3, 1, 2}));
    }

    void repairOpensAWayOutsideTheLocks()
    {
        const Game& game = gameNamed("mario");
        Random random(3);
        int mended = 0;
        for (int i = 0; i < 200; ++i) {
            Sketch sketch(roughLevel(random));
            for (int cell = 0; cell < sketch.level.area(); ++cell)
                sketch.locks[cell] = random.chance(0.2) ? Lock::Locked : Lock::Free;
            if (game.analyse(sketch.level, Budget::quick()).playable())
                continue;
            const auto level = game.mended(sketch);
            QVERIFY(level && naive::marioIsPlayable(game.rows(*level), true) &&
                    sketch.enforce(*level) == *level);
            ++mended;
        }
        QCOMPARE_GT(mended, 40);

        ThreadPool workers(1);
        Sketch wall(marioLevel("------#-----|------#-----|------#-----|------#-----|---M--#-----"));
        QCOMPARE(std::ssize(repairLevel(game, wall, 0, {workers, {}}).changed), 1);
        wall.locks = Locks(wall.size(), Lock::Locked);
        VERIFY_CONTAINS(repairLevel(game, wall, 0, {workers, {}}).failure, "outside the locks");
    }

    void agreesWithTheReferenceVerdicts()
    {
        const auto folder = referencePath("cases/mario");
        if (folder.empty())
            QSKIP("the reference cases are not beside this checkout");
        const std::string table = readText(folder / "verdicts.tsv");
        int cases = 0;
        for (const std::string_view line : split(table, '\n')) {
            const std::vector<std::string_view> fields = split(line, '\t');
            if (!fields[0].ends_with(".txt"))
                continue;
            for (const auto& [name, column] : {std::pair("mario-paper", 1), {"mario", 2}}) {
                const Game& game = gameNamed(name);
                const Verdict verdict =
                    game.analyse(readOneLevel(game, folder / fields[0]).level, Budget::quick()).verdict;
                QVERIFY2(toString(verdict) == fields[column], std::string(line).c_str());
            }
            ++cases;
        }
        QCOMPARE(cases, 37);
    }

    void readsTheVglcAsItIs()
    {
        const auto folder = referencePath("data/vglc/Super Mario Bros/Processed");
        if (folder.empty())
            QSKIP("the VGLC is not beside this checkout");
        const Game& game = gameNamed("mario");
        for (const auto& file : levelFilesAt(game, folder)) {
            const Level level = readOneLevel(game, file).level;
            QCOMPARE(join(game.rows(level), "\n"), std::string(trimmed(readText(file))));
            QVERIFY(game.analyse(level, Budget::quick()).playable());
        }
    }
};

QTEST_GUILESS_MAIN(MarioTest)
#include "mariotest.moc"
