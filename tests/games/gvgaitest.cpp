#include "core/forwardmodel.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <set>

using namespace tilewright;
using namespace tilewright::tests;
using State = ForwardModel::State;

namespace {

std::unique_ptr<ForwardModel> start(const std::string& rows)
{
    const Game& game = gameNamed("zelda-gvgai");
    return game.simulate(levelOf(game, rows));
}

void flood(naive::Rows rows, Cell from, std::set<char>& met)
{
    for (std::vector<Cell> open{from}; !open.empty();) {
        const Cell cell = open.back();
        open.pop_back();
        if (cell.y < 0 || cell.y >= std::ssize(rows) || cell.x < 0 || cell.x >= std::ssize(rows[0]) ||
            rows[cell.y][cell.x] == 'w')
            continue;
        met.insert(std::exchange(rows[cell.y][cell.x], 'w'));
        for (const Cell step : directionSteps)
            open.push_back(cell + step);
    }
}

} // namespace

class GvgaiTest : public QObject
{
    Q_OBJECT

private slots:
    void verdictsMatchAFlood()
    {
        const Game& game = gameNamed("zelda-gvgai");
        Random random(1);
        int playable = 0;
        for (int i = 0; i < 2000; ++i) {
            const Level level =
                randomLevel(game, {random.between(3, 8), random.between(2, 6)}, 0.4, random.below(5), random);
            const naive::Rows rows = game.rows(level);
            std::set<char> met;
            flood(rows, level.find(*game.tileFor('A')).front(), met);
            const Analysis analysis = game.analyse(level, Budget::quick());
            QCOMPARE(analysis.playable(), met.contains('+') && met.contains('g'));
            QVERIFY(!analysis.playable() || naive::gvgaiWins(rows, analysis.solution));
            playable += analysis.playable() ? 1 : 0;
        }
        QVERIFY(playable > 300 && playable < 1700);
    }

    void aSolutionGoesRoundTheLockedDoorIfItCan()
    {
        const Game& game = gameNamed("zelda-gvgai");
        QCOMPARE(game.analyse(levelOf(game, "Ag+|..."), Budget::quick()).solution, std::string("drrul"));
        QCOMPARE(game.analyse(levelOf(game, "Ag+"), Budget::quick()).solution, std::string("rrl"));
    }

    void heTurnsBeforeHeWalksAndNeedsTheKey()
    {
        const auto game = start("+Ag");
        const auto columnAfter = [&](Buttons held) {
            game->advance(held);
            return static_cast<int>(game->player().x);
        };
        QCOMPARE(columnAfter(RightButton), 1);
        QCOMPARE(columnAfter(LeftButton), 1);
        QCOMPARE(columnAfter(LeftButton), 0);
        game->act(RightButton);
        QVERIFY(game->state() == State::Playing);
        game->act(RightButton);
        QVERIFY(game->state() == State::Won);
    }

    void aMonsterKillsUnlessTheSwordMeetsIt()
    {
        for (const bool armed : {false, true}) {
            const auto game = start("A.1w+g");
            for (int tick = 0; tick < 2000; ++tick)
                game->advance(armed ? FireButton : 0);
            QCOMPARE(game->state() == State::Lost, !armed);
            QVERIFY(armed || game->death() == (Death{gameNamed("zelda-gvgai").tileFor('1'), {0, 0}}));
            QCOMPARE(std::ranges::count(game->actors(), "zelda/bat", &Actor::sprite), armed ? 0 : 1);
        }
    }

    void monstersStepAtTheirOwnPace()
    {
        for (const auto& [monster, pace] : {std::pair("1", 2), {"2", 4}, {"3", 8}}) {
            const auto game = start(std::string("Aw.....|+w..") + monster + "..|gw.....");
            int steps = 0;
            for (int tick = 1; tick < 2000; ++tick) {
                const Point before = game->actors().back().centre;
                game->advance(0);
                const Point now = game->actors().back().centre;
                QVERIFY(now == before ||
                        (tick % pace == 0 && std::abs(now.x - before.x) + std::abs(now.y - before.y) == 1));
                QCOMPARE_GT(now.x, 2);
                steps += now == before ? 0 : 1;
            }
            QCOMPARE_GT(steps, 500 / pace);
        }
    }
};

QTEST_GUILESS_MAIN(GvgaiTest)
#include "gvgaitest.moc"
