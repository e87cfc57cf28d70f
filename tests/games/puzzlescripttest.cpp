#include "games/puzzlescript/gamefile.h"
#include "games/puzzlescript/language/compiler.h"
#include "games/puzzlescript/solving/solver.h"
#include "tests/support/naiverules.h"
#include "tests/support/scripts.h"
#include "tests/support/support.h"

#include "core/playthrough.h"
#include "core/random.h"
#include "core/text.h"

#include <set>

using namespace tilewright;
using namespace tilewright::tests;
using puzzlescript::gameFromText;

namespace {

/// The level after some moves, of which '.' is a tick.
std::string after(const ScriptParts& parts, std::string_view moves)
{
    const auto game = gameFromText(parts.text(), "game.txt");
    const auto play = game->play(game->info().ownLevels.front());
    for (const char letter : moves)
        play->move(letter);
    return textOf(*game, play->view()) + (play->state() == Playthrough::State::Won ? " won" : "");
}

Analysis firstLevelOf(const ScriptParts& parts, Budget budget = Budget::quick())
{
    const auto game = gameFromText(parts.text(), "game.txt");
    return game->analyse(game->info().ownLevels.front(), budget);
}

std::string refusalOf(const ScriptParts& parts)
{
    return errorOf([&] { puzzlescript::compile(parts.text(), "game.txt"); });
}

const std::string push = "[ > Player | Thing ] -> [ > Player | > Thing ]";

} // namespace

class PuzzleScriptTest : public QObject
{
    Q_OBJECT

private slots:
    void rulesDoWhatTheLanguageSays_data()
    {
        QTest::addColumn<QString>("rules");
        QTest::addColumn<QString>("level");
        QTest::addColumn<QString>("moves");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const std::string& rules, const char* level, const char* moves,
                            const char* expected) {
            QTest::newRow(name) << QString::fromStdString(rules) << level << moves << expected;
        };
        row("a property stays what it was", push, "P*.|B..|...", "rld", "..*|P..|B..");
        row("a blocked queue stays", push, "P*B.", "r", "P*B.");
        row("a queue advances", push + ";[ > Thing | Thing ] -> [ > Thing | > Thing ]", "P*B.", "r", ".P*B");
        row("pulling", "[ < Player | Crate ] -> [ < Player | < Crate ]", "*P..", "rr", "..*P");
        row("the first in column order wins a cell", "[ Crate ] -> [ right Crate ];[ Ball ] -> [ left Ball ]",
            "*.BP", "x", ".*BP");
        row("an ellipsis takes the shortest gap", "[ > Player | ... | Crate ] -> [ | ... | Player ]", "*.*.P",
            "l", "*.P..");
        row("two ellipses", "right [ Player | ... | Crate | ... | Ball ] -> [ Player | ... | | ... | Crate ]",
            "P.*.B", "x", "P...*");
        row("a set carries its value over", "[ moving Player ] [ Ball ] -> [ moving Player ] [ moving Ball ]",
            "PB|..", "d", "..|PB");
        row("perpendicular",
            "[ perpendicular Player | Ball ] -> [ perpendicular Player | perpendicular Ball ]", "PB.|...",
            "dr", "...|PB.");
        row("a quarter turn", "[ > Player | Ball ] -> [ Player | ^ Ball ]", "..|PB|..", "r", ".B|P.|..");
        row("a property moves to another cell", "right [ action Player | Thing | ] -> [ Player | | Thing ]",
            "PB.", "x", "P.B");
        row("no", "[ action Player | no Wall no Spot ] -> [ Player | Ball ]", ".M.|OP#|...", "x",
            ".M.|OP#|.B.");
        row("an aggregate", "[ @ ] -> [ Ball ]", "P@*O", "x", "PB*O");
        row("late rules see where things went", "late [ Player Ice ] -> [ Wall ]", "PI", "r", ".#");
        row("a group repeats",
            "right [ Crate | Ball ] -> [ Ball | Crate ];+ right [ Wall | Ball ] -> [ Ball | Wall ]", "P*#*B",
            "x", "PB*#*");
        row("without a group it does not",
            "right [ Crate | Ball ] -> [ Ball | Crate ];right [ Wall | Ball ] -> [ Ball | Wall ]", "P*#*B",
            "x", "P*B#*");
        row("a loop repeats",
            "startloop;right [ Crate | Ball ] -> [ Ball | Crate ];right [ Wall | Ball ] -> [ Ball | Wall "
            "];endloop",
            "P*#*B", "x", "PB*#*");
        row("again", "down [ stationary Ball ] -> [ down Ball ] again", "PB|..|..|.#", "x", "P.|..|.B|.#");
        row("cancel", "late [ Player Ice ] -> cancel", "P.I", "rr", ".PI");
        row("restart", "late [ Player Ice ] -> restart", "P.I", "rr", "P.I");
        row("checkpoint", "late [ Player Ice ] -> restart;late [ Player Target ] -> checkpoint", "PO.I",
            "rrr", ".+.I");
        row("win", "late [ Player Target ] -> win", "PO", "r", ".+ won");
        const std::string together = "[ > Player | Crate ] -> [ > Player | > Crate ];+ %[ moving Crate | "
                                     "stationary Crate ] -> [ moving Crate | moving Crate ]";
        const auto with = [&together](const char* word) {
            return word + QString::fromStdString(together).replace('%', word).toStdString();
        };
        row("a loose body breaks", with(""), "P*.|.*#", "r", ".P*|.*#");
        row("a rigid body does not", with("rigid "), "P*.|.*#", "r", "P*.|.*#");
    }

    void rulesDoWhatTheLanguageSays()
    {
        QFETCH(QString, rules);
        QFETCH(QString, level);
        QFETCH(QString, moves);
        QFETCH(QString, expected);
        QCOMPARE(after({rules.toStdString(), level.toStdString()}, moves.toStdString()),
                 expected.toStdString());
    }

    void thePreludeChangesTheTurn()
    {
        const ScriptParts melting{
            .rules = "[ Ice ] -> [ Target ]", .levels = "#PI", .prelude = "require_player_movement"};
        QCOMPARE(after(melting, "l"), std::string("#PI"));
        QCOMPARE(after(melting, "r"), std::string("#.+"));
        QCOMPARE(after({.rules = melting.rules, .levels = "PI", .prelude = "run_rules_on_level_start"}, ""),
                 std::string("PO"));
        ScriptParts magic{.rules = "[ action Player ] -> win"};
        QCOMPARE(firstLevelOf(magic).solution, std::string("x"));
        magic.prelude = "noaction";
        QVERIFY(firstLevelOf(magic).verdict == Verdict::Unplayable);
    }

    void sokobanInRulesAgreesWithAPlainSearch()
    {
        const Game& builtIn = gameNamed("sokoban");
        const auto scripted = gameFromText(scriptedSokoban.text(), "game.txt");
        Random random(1);
        int solved = 0;
        for (int i = 0; i < 300; ++i) {
            // Some are wider than one word of a bit mask.
            const Level level = randomLevel(builtIn, i % 10 == 0 ? Size{14, 5} : Size{5, 4}, 0.1,
                                            i % 10 == 0 ? 0 : 1, random);
            std::string rows = textOf(builtIn, level);
            for (char& each : rows)
                each = std::string_view("|#.P*O@+")[std::string_view("|#-@$.*+").find(each)];
            const Analysis analysis = scripted->decide(levelOf(*scripted, rows), Budget::normal());
            const std::optional<int> fewest = naive::fewestMoves("sokoban", builtIn.rows(level));
            QVERIFY2(analysis.verdict == (fewest ? Verdict::Playable : Verdict::Unplayable), rows.c_str());
            QCOMPARE(std::ssize(analysis.solution), fewest.value_or(0));
            solved += fewest ? 1 : 0;
        }
        QVERIFY(solved > 15);
    }

    void beyondItsBudgetTheSolverSaysThatALengthIsNotProven()
    {
        ScriptParts parts = scriptedSokoban;
        parts.levels = "P.........|..*....O..|..........|..*....O..|..........|..*....O..|..........";
        const Analysis analysis = firstLevelOf(parts, {3000});
        QVERIFY(analysis.playable() && !analysis.optimal);
        VERIFY_CONTAINS(after(parts, analysis.solution), "won");
        QVERIFY(firstLevelOf(parts, {5}).verdict == Verdict::Unknown);
    }

    void theRestartStateIsPartOfAPosition()
    {
        const ScriptParts parts{.rules =
                                    "late [ Player Target ] -> checkpoint;late [ Player Ice ] -> restart",
                                .levels = "I.P.O",
                                .win = "some Mark"};
        const puzzlescript::Program program = puzzlescript::compile(parts.text(), "game.txt");
        const Analysis analysis =
            solveLevel(program, program.screens.front().cells, Budget::quick()).analysis;
        // Three boards before the checkpoint, and four after it.
        VERIFY_CONTAINS(analysis.reason, "all of its 7 positions");
    }

    void chanceAndClocksAreNeverProven()
    {
        ScriptParts parts{.rules = "[ stationary Ball ] -> [ randomdir Ball ]",
                          .levels = "PO...|..B..|.....",
                          .win = "all Player on Target"};
        VERIFY_CONTAINS(firstLevelOf(parts).reason,
                        "the rule on line " + std::to_string(lineOf(parts.text(), "[")) + " is random");
        std::set<std::string> seen;
        for (int i = 0; i < 60; ++i)
            seen.insert(after(parts, "x"));
        QCOMPARE(seen.size(), 4U);
        parts.rules.clear();
        QVERIFY(firstLevelOf(parts).verdict == Verdict::Playable);
        parts.prelude = "realtime_interval 0.2";
        QVERIFY(firstLevelOf(parts).verdict == Verdict::Unknown);
        VERIFY_CONTAINS(firstLevelOf(parts).reason, "real time");
    }

    void runawayRulesEndWithAReason()
    {
        const ScriptParts blinking{
            .rules = "[ Crate ] -> [ Wall ];[ Ball ] -> [ Crate ] again;[ Wall ] -> [ Ball ] again",
            .levels = "P*",
            .win = "no Player",
            .prelude = "run_rules_on_level_start"};
        VERIFY_CONTAINS(firstLevelOf(blinking).reason, "never ends");

        const ScriptParts crowded{.rules = "[ ] [ ] [ ] [ ] [ ] [ ] [ ] -> [ Mark ] [ ] [ ] [ ] [ ] [ ] [ ]",
                                  .levels = "P" + std::string(60, '.'),
                                  .win = "no Player"};
        const Analysis analysis = firstLevelOf(crowded);
        QVERIFY(analysis.verdict == Verdict::Unknown);
        VERIFY_CONTAINS(analysis.reason,
                        "million steps, at the rule on line " + std::to_string(lineOf(crowded.text(), "[")));

        std::string cells = "Spot";
        for (int i = 0; i < 30; ++i)
            cells += " | Spot";
        VERIFY_CONTAINS(refusalOf({.rules = "[ " + cells + " ] -> win"}), "expands into more than");
        VERIFY_CONTAINS(refusalOf({.levels = std::string(300, '.')}), "at most 256x256");
    }

    void anErrorNamesItsPlaceAndCause()
    {
        const auto expect = [](const ScriptParts& parts, std::string_view line, const std::string& rest) {
            VERIFY_CONTAINS(refusalOf(parts),
                            "game.txt:" + std::to_string(lineOf(parts.text(), line)) + ":" + rest);
        };
        expect({.rules = "[ Playr ] -> win"}, "[", "3: unknown name \"playr\"; did you mean \"player\"?");
        expect({.rules = "[ Player | ] -> [ Player ]"}, "[", "1: each bracket must have as many cells");
        expect({.rules = "[ Player ] -> [ Thing ]"}, "[", "17: it is not clear which Thing");
        expect({.rules = "[ Player Wall ] -> win"}, "[", "10: Player and Wall share a layer");
        expect({.rules = "late [ > Player ] -> win"}, "late", "8: a late rule runs after movement");
        expect({.rules = "startloop"}, "startloop", "1: this loop has no endloop");
        expect({.levels = "P.|é?"}, "é", "1: \"é\" is not in the legend");
        expect({.legend = "p = Wall"}, "p =", "1: the name \"p\" is already defined");
        expect({.objects = "Ghost;white"}, "Ghost", "1: Ghost is in no collision layer");
        expect({.win = "all Target at Crate"}, "all", "12: expected \"on\"");
    }

    void aForksSyntaxIsNamed()
    {
        VERIFY_CONTAINS(refusalOf({.prelude = "sprite_size 8"}),
                        "\"sprite_size\" is an extension from PuzzleScript Plus");
        VERIFY_CONTAINS(refusalOf({.prelude = "TAGS"}), "Pattern:Script");
        VERIFY_CONTAINS(refusalOf({.rules = "once [ Player ] -> win"}), "PuzzleScript Next");
        VERIFY_CONTAINS(refusalOf({.levels = "section One|P."}), "PuzzleScript Plus");
        VERIFY_CONTAINS(refusalOf({.objects = "Ghost copy:Player;white"}), "PuzzleScript Plus");
    }

    void whatIsGuessedIsSaid()
    {
        const auto game = gameFromText(
            ScriptParts{.levels = "P..|#|(a note)|....(another)||message a (b||P"}.text(), "game.txt");
        QCOMPARE(textOf(*game, game->info().ownLevels.front()), std::string("P..|###|..."));
        QCOMPARE(game->info().ownLevels.size(), 2U);
        QCOMPARE(game->info().warnings.size(), 2U);
        VERIFY_CONTAINS(game->info().warnings.front(), "its last cell is repeated");
    }

    void aRuleIsNeededOnlyIfNoWayRoundItWins()
    {
        ScriptParts parts{.rules = push, .levels = "P*.|.#O|...||P*..|##O#", .win = "some Player on Target"};
        const auto game = gameFromText(parts.text(), "game.txt");
        const int line = lineOf(parts.text(), "[");
        QVERIFY(!game->needsRule(game->info().ownLevels[0], line, Budget::quick(), {}));
        QVERIFY(game->needsRule(game->info().ownLevels[1], line, Budget::quick(), {}));
    }
};

QTEST_GUILESS_MAIN(PuzzleScriptTest)
#include "puzzlescripttest.moc"
