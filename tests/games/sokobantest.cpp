#include "games/sokoban/sokoban.h"
#include "games/sokoban/bitboard.h"
#include "games/sokoban/matching.h"
#include "games/sokoban/referencesearch.h"
#include "games/sokoban/solution.h"
#include "tests/support/crowdedlevel.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <numeric>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::sokoban;

namespace {

const Game& game()
{
    return gameNamed("sokoban");
}

} // namespace

class SokobanTest : public QObject
{
    Q_OBJECT

private slots:
    void crowdedLevelsMatchPlainSearch()
    {
        Random random(1);
        for (int i = 0; i < 600; ++i) {
            const Level level = crowdedLevel({random.between(4, 6), 5}, random.between(2, 5), random);
            const Analysis analysis = game().analyse(level, Budget::normal());
            const ReferenceResult plain = referenceSearch(level, 5'000'000);
            QVERIFY2(analysis.verdict == plain.verdict && std::ssize(analysis.solution) == plain.moves,
                     textOf(game(), level).c_str());
        }
    }

    void everyBoardWidthFindsTheShortest()
    {
        // A corridor that leads away from a small room makes the board as wide as wanted, and adds few
        // states.
        Random random(2);
        for (const Size size :
             {Size{9, 9}, {63, 1}, {64, 5}, {14, 14}, {21, 21}, {30, 40}, {5, 64}, {64, 64}}) {
            int playable = 0;
            for (int i = 0; i < 200 && playable < 8; ++i) {
                const Size room{5, std::min(4, size.height)};
                Level level = crowdedLevel(room, std::min(2, size.height), random).window({0, 0}, size, Wall);
                for (int x = room.width; x < size.width; ++x)
                    level[Cell{x, 0}] = Floor;
                for (int y = size.width == room.width ? room.height : 0; y < size.height; ++y)
                    level[Cell{size.width - 1, y}] = Floor;
                level = level.flipped({random.chance(0.5), random.chance(0.5)});
                const Analysis analysis = game().analyse(level, Budget::normal());
                const auto fewest = naive::fewestMoves("sokoban", game().rows(level));
                QCOMPARE(analysis.playable() ? std::ssize(analysis.solution) : -1, fewest.value_or(-1));
                QVERIFY(!fewest || naive::wins("sokoban", game().rows(level), analysis.solution));
                playable += fewest ? 1 : 0;
            }
            QCOMPARE(playable, 8);
        }
    }

    void fallbackIsMarkedAndNeverWrong()
    {
        Random random(3);
        int fallbacks = 0;
        for (int i = 0; i < 600; ++i) {
            const Level level = crowdedLevel({6, 6}, 4, random);
            const Analysis exact = game().analyse(level, Budget::normal());
            const Analysis strict = game().analyse(level, {150, false});
            const Analysis lenient = game().analyse(level, {150, true});
            QVERIFY(strict.verdict == Verdict::Unknown ||
                    (strict.verdict == exact.verdict && strict.solution == exact.solution));
            QVERIFY(lenient.verdict == Verdict::Unknown || lenient.verdict == exact.verdict);
            if (lenient.playable()) {
                QCOMPARE(lenient.optimal, strict.playable());
                QVERIFY(naive::wins("sokoban", game().rows(level), lenient.solution));
                fallbacks += lenient.optimal ? 0 : 1;
            }
        }
        QCOMPARE_GT(fallbacks, 20);
    }

    void solvesALargeOpenBoard()
    {
        Level level({64, 64});
        level[Cell{0, 0}] = Player;
        for (int i = 0; i < 6; ++i) {
            level[Cell{5 + 9 * i, 8 + 3 * i}] = Crate;
            level[Cell{60 - 8 * i, 55 - i}] = Goal;
        }
        const Analysis analysis = game().analyse(level, Budget::normal());
        QVERIFY(analysis.playable());
        QVERIFY(naive::wins("sokoban", game().rows(level), analysis.solution));
    }

    void cancellingGivesUnknown()
    {
        std::stop_source source;
        source.request_stop();
        const Analysis analysis = game().analyse(levelOf(game(), "@$-."), Budget::deep(), source.get_token());
        QVERIFY(analysis.verdict == Verdict::Unknown);
        VERIFY_CONTAINS(analysis.reason, "cancelled");
    }

    void signaturesIgnoreWalkingAndSymmetry()
    {
        QCOMPARE(signatureOf("rRRdlU"), std::string("RU"));
        QCOMPARE(signatureOf("uuDDDrrL"), std::string("RU"));
        QCOMPARE(signatureOf("LLuddL"), std::string("RR"));
        QCOMPARE(signatureOf("UlRdLuD"), std::string("RUDL"));
    }

    void aCratePushedTwiceCountsOnce()
    {
        QCOMPARE(countPushedCrates(levelOf(game(), "-----|@$---|--.*-"), "RurD"), 1);
        QCOMPARE(countPushedCrates(levelOf(game(), ".$@$."), "LrR"), 2);
    }

    void matchingPricesEqualTheCheapestPermutation()
    {
        Random random(4);
        for (int i = 0; i < 500; ++i) {
            const int count = random.between(1, 5);
            std::vector<int> costs(count * count);
            std::ranges::generate(
                costs, [&] { return random.chance(0.3) ? Matching::forbidden : random.below(20); });
            std::vector<int> order(count);
            std::iota(order.begin(), order.end(), 0);
            int cheapest = Matching::forbidden;
            do {
                int sum = 0;
                for (int row = 0; row < count; ++row)
                    sum += costs[row * count + order[row]];
                cheapest = std::min(cheapest, sum);
            } while (std::ranges::next_permutation(order).found);

            const Matching matching = cheapestMatching(costs, count);
            QCOMPARE(matching.unmatchedRow >= 0, cheapest == Matching::forbidden);
            if (matching.unmatchedRow < 0) {
                const auto total = [](const std::vector<int>& prices) {
                    return std::reduce(prices.begin(), prices.end());
                };
                QCOMPARE(total(matching.rowPrices) + total(matching.columnPrices), cheapest);
            }
        }
    }

    void shiftsCrossWordBoundaries()
    {
        for (int cell = 0; cell < 256; ++cell) {
            for (const int by : {1, 8, 63, 64, 65, 127}) {
                using Bits = Bitboard<4>;
                QVERIFY(Bits::of(cell).raised(by) == (cell + by < 256 ? Bits::of(cell + by) : Bits()));
                QVERIFY(Bits::of(cell).lowered(by) == (cell >= by ? Bits::of(cell - by) : Bits()));
            }
        }
    }
};

QTEST_GUILESS_MAIN(SokobanTest)
#include "sokobantest.moc"
