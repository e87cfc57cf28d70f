#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/playthrough.h"
#include "core/project.h"
#include "core/text.h"
#include "games/puzzlescript/gamefile.h"
#include "tests/support/cli.h"
#include "tests/support/scripts.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

#include <QDir>

#include <set>

using namespace tilewright;
using namespace tilewright::tests;
using puzzlescript::gameFromText;

namespace {

ScriptParts warehouse()
{
    ScriptParts parts = scriptedSokoban;
    parts.levels = "#######|#.....#|#.*#O.#|#P*.O.#|#.....#|#######||"
                   "#######|##....#|#..*.O#|#.#*..#|#P..O.#|#######";
    return parts;
}

std::string withWindowsLineEnds(const std::string& text)
{
    return QByteArray::fromStdString(text).replace("\n", "\r\n").toStdString();
}

int cellsWith(const Game& game, const Level& level, std::string_view symbols)
{
    return static_cast<int>(std::ranges::count_if(
        textOf(game, level), [symbols](char each) { return symbols.find(each) != std::string_view::npos; }));
}

} // namespace

class PuzzleScriptDesignTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { QDir::setCurrent(QString::fromStdString(m_folder.emplace().path().string())); }

    void theShippedGamesCanBeWonAndGiveNewLevels()
    {
        for (const char* name : {"prowl", "tugboat", "quarry"}) {
            const Engine engine(name);
            const Game& game = engine.game();
            QVERIFY(game.info().warnings.empty());
            for (const Level& level : game.info().ownLevels)
                QVERIFY2(engine.check(level).playable(), textOf(game, level).c_str());
            const Suggestions made = engine.generate({.count = 2, .seed = 1, .parameters = {"steps=100"}});
            QCOMPARE(made.levels.size(), 2U);
            for (const Suggestion& each : made.levels) {
                QVERIFY(each.analysis.solution.size() >= 8 &&
                        winsWith(game.play(each.level), each.analysis.solution));
                QCOMPARE(std::ranges::count(game.info().ownLevels, each.level), 0);
            }
        }
    }

    void newLevelsKeepTheGamesHabitsOnAnyNumberOfThreads()
    {
        const auto game = gameFromText(warehouse().text(), "game.txt");
        const Engine engine(*game);
        const Suggestions made = engine.generate({.count = 6, .seed = 3}, {.threads = 1});
        const Suggestions again = engine.generate({.count = 6, .seed = 3}, {.threads = 3});
        QCOMPARE(made.levels.size(), 6U);
        QVERIFY(std::ranges::equal(made.levels, again.levels, {}, &Suggestion::level, &Suggestion::level));
        for (const Suggestion& each : made.levels) {
            const Level& level = each.level;
            QCOMPARE(cellsWith(*game, level, "P+"), 1);
            QCOMPARE(cellsWith(*game, level, "*@"), cellsWith(*game, level, "O@+"));
            QCOMPARE(cellsWith(*game, level, "BIM"), 0);
            QVERIFY(
                level.window({1, 1}, {level.width() - 2, level.height() - 2}).framed(*game->tileFor('#')) ==
                level);
        }
    }

    void locksTargetsAndForbiddenTilesHold()
    {
        const auto game = gameFromText(warehouse().text(), "game.txt");
        Sketch sketch(levelOf(*game, "########|#......#|#.P....#|#...#..#|#.....O#|#......#|########"));
        for (const Cell cell : {Cell{2, 2}, Cell{4, 3}, Cell{6, 4}})
            sketch.locks[cell] = Lock::Locked;
        const Suggestions made = Engine(*game).generate(
            {.count = 3, .seed = 1, .targets = {"moves=17"}, .forbid = "@", .sketch = sketch});
        QCOMPARE(made.levels.size(), 3U);
        for (const Suggestion& each : made.levels) {
            QVERIFY(sketch.enforce(each.level) == each.level);
            QCOMPARE(each.analysis.solution.size(), 17U);
            QCOMPARE(cellsWith(*game, each.level, "P+"), 1);
            QCOMPARE(cellsWith(*game, each.level, "@"), 0);
        }
    }

    void aLevelIsBuiltRoundARule()
    {
        const std::string text = readText(dataFolder() / "games/tugboat.puzzlescript");
        const std::string rule = "late [ Vessel Buoy ]";
        const auto disabled =
            gameFromText(std::string(text)
                             .replace(text.find(rule), rule.size(), "late [ Quay Buoy ]")
                             .replace(text.rfind("[ Vessel Buoy ]") - 2, 15, "[ Quay Buoy ]"),
                         "game.txt");
        const Engine engine("tugboat");
        const Suggestions made =
            engine.generate({.count = 3, .seed = 1, .needs = {"rule:" + std::to_string(lineOf(text, rule))}});
        QCOMPARE(made.outcome.onTarget, 3);
        for (const Suggestion& each : made.levels)
            QVERIFY(disabled->decide(levelOf(*disabled, textOf(engine.game(), each.level)), Budget::normal())
                        .verdict == Verdict::Unplayable);
        VERIFY_CONTAINS(errorOf([&] { engine.request({.needs = {"rule:2"}}); }),
                        "no rule on that line. The nearest");
    }

    void aModelCanBeTrained()
    {
        m_folder->write("game.txt", warehouse().text());
        QCOMPARE(runCli("train --game game.txt --method gflownet --set iterations=25 --out run").exit, 0);
        const Run run = runCli("generate --game game.txt --model run --count 2 --seed 1 --json");
        QVERIFY2(run.exit == 0 && run.objects().size() == 2, run.err.c_str());
    }

    void checkTakesTheGamesOwnLevels()
    {
        ScriptParts parts = scriptedSokoban;
        parts.levels = "message Hello||P*O||P#*O";
        m_folder->write("game", parts.text());
        const Run run = runCli("check --game game --json");
        QCOMPARE(run.exit, 1);
        VERIFY_CONTAINS(
            run.out,
            "{\"rows\":[\"P*O\"],\"verdict\":\"playable\",\"solution\":\"r\",\"metrics\":{\"moves\":1,");
        QCOMPARE(run.objects().at(1)["verdict"], "unplayable");
        QCOMPARE(runCli("check --game sokoban").exit, 2);

        parts.prelude = "realtime_interval 1";
        m_folder->write("game", parts.text());
        VERIFY_CONTAINS(runCli("generate --game game").err,
                        "no levels can be made for game: the game runs in real time");
    }

    void writingBackChangesOnlyTheLevels()
    {
        ScriptParts parts = scriptedSokoban;
        parts.prelude = "title Café (a note)";
        parts.levels = "message One||p*o (first)|...||(between)|message Two (really)||P.*O||P*.O|(last)";
        const std::string before = "\xef\xbb\xbf" + withWindowsLineEnds(parts.text());
        m_folder->write("game.txt", before);
        m_folder->write("new.txt", "P*O\n...\n\nO*P\n###\n\nP*.O\n\nP\n*\nO\n");
        const Run run = runCli("convert --game game.txt new.txt game.txt");
        parts.levels =
            "message One||p*o (first)|...||(between)|message Two (really)||O*P|###||P*.O||P|*|O|(last)";
        QCOMPARE(readBytes("game.txt", largestTextFile), "\xef\xbb\xbf" + withWindowsLineEnds(parts.text()));
        VERIFY_CONTAINS(run.err, "game.txt.~1~");
        QCOMPARE(readBytes("game.txt.~1~", largestTextFile), before);
        QCOMPARE(runCli("generate --game game.txt --json -o game.txt").exit, 2);
    }

    void aGameInUtf16IsReadButNeverOverwritten()
    {
        std::string bytes = "\xff\xfe";
        for (const char each : scriptedSokoban.text())
            bytes += {each, '\0'};
        m_folder->write("game.txt", bytes);
        m_folder->write("new.txt", "P*O\n");
        QCOMPARE(runCli("check --game game.txt").exit, 0);
        VERIFY_CONTAINS(runCli("convert --game game.txt new.txt game.txt").err, "Save it as UTF-8");
        QVERIFY(readBytes("game.txt", largestTextFile) == bytes);
    }

    void generatedLevelsCanBeAppended()
    {
        const std::string before = warehouse().text();
        m_folder->write("game.txt", before);
        QCOMPARE(runCli("generate --game game.txt --count 2 --seed 1 --append -o game.txt").exit, 0);
        QVERIFY(readText("game.txt").starts_with(before));
        QCOMPARE(runCli("check --game game.txt --json").objects().size(), 4U);
        QVERIFY(!std::filesystem::exists("game.txt.~1~"));
    }

    void aMissingGlyphIsAddedToTheLegend()
    {
        const std::string text = QByteArray::fromStdString(ScriptParts{.levels = "P#"}.text())
                                     .replace(". = Background\n", "")
                                     .toStdString();
        const auto game = gameFromText(text, "game.txt");
        Engine(*game).write("out.pz", std::vector<LevelEntry>{{levelOf(*game, "P.")}});
        QCOMPARE(readText("out.pz"), QByteArray::fromStdString(text)
                                         .replace("or Mark\n", "or Mark\n. = background\n")
                                         .replace("\nP#\n", "\nP.\n")
                                         .toStdString());
    }

    void anyGlyphsSurviveEveryFormat()
    {
        ScriptParts parts{.levels = "P"};
        for (char16_t code = u'一'; code < u'一' + 90; ++code) {
            const std::string glyph = QString(QChar(code)).toStdString();
            parts.legend += glyph + " = Wall and Mark;";
            parts.levels += glyph;
        }
        parts.legend += "é = Ice;, = Ball";
        parts.levels += "||éÉ,|P.é";
        const auto game = puzzlescript::gameFromFile(m_folder->write("game", parts.text()));
        const Engine engine(*game);
        QCOMPARE(game->rows(game->info().ownLevels.back()).front(), std::string("éé,"));
        for (const Level& level : game->info().ownLevels) {
            for (const char* file :
                 {"a.txt", "a.jsonl", "a.csv", "a.tmx", "a.ldtk", "a.pz", "a.tilewright"}) {
                engine.write(file, std::vector<LevelEntry>{{level}});
                QVERIFY2(engine.read(file).front().level == level, file);
            }
        }
    }

    void aChoiceOfAnyGlyphIsRemembered()
    {
        m_folder->write("game.txt", ScriptParts{.legend = "é = Ice"}.text());
        m_folder->write("numbers.csv", "1,2\n2,1\n");
        QCOMPARE(runCli("convert --game game.txt numbers.csv first.txt --tile 1=P --tile 2=é").exit, 0);
        const Run run = runCli("convert --game game.txt numbers.csv second.txt");
        QVERIFY2(run.exit == 0, run.err.c_str());
        VERIFY_CONTAINS(readText("second.txt"), "Pé\néP\n");
    }

    void aProjectFollowsTheLevelsOfItsFile()
    {
        const auto gameWith = [](const char* levels) {
            return gameFromText(ScriptParts{.levels = levels}.text(), "game.txt");
        };
        const auto before = gameWith("P.||P*||PB");
        Project project = projectOfOwnLevels(*before);
        project.levels[1].notes = "mine";
        project.levels.push_back({"Drawn", Sketch(levelOf(*before, "PO"))});
        const auto rowsIn = [](const Project& each) {
            std::vector<std::string> rows;
            rows.reserve(each.levels.size());
            for (const ProjectLevel& level : each.levels)
                rows.push_back(textOf(*each.game, level.sketch.level) + level.notes);
            return join(rows, " ");
        };
        QCOMPARE(rowsIn(inChangedGame(project, *gameWith("P.||P*#||PB||PI"))),
                 std::string("P. P*#mine PB PI PO"));
        QCOMPARE(rowsIn(inChangedGame(project, *gameWith("P*"))), std::string("P*mine PO"));
    }

private:
    std::optional<FreshCache> m_folder;
};

QTEST_GUILESS_MAIN(PuzzleScriptDesignTest)
#include "puzzlescriptdesigntest.moc"
