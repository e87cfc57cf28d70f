#include "tests/ui/studio.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QMenu>
#include <QTableWidget>
#include <QToolButton>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

double difficultyOfLevel(const Game& game, const Level& level)
{
    return game.analyse(level, Budget::normal()).metrics.back();
}

void tickInMenu(Studio& studio, const char* button, const QString& text)
{
    QMenu& menu = *studio.find<QToolButton>(button).menu();
    menu.popup({});
    for (QAction* action : menu.actions()) {
        if (action->text() == text)
            QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
    }
    studio.activate();
}

} // namespace

class CritiqueBarTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void eachRemarkHasASentenceAndTidyIsOneStep()
    {
        Studio studio("sokoban", "-----#-|-@$--#-|-----##|---.---");
        QVERIFY(studio.waitForText("verdictDetails", "asy (difficulty "));
        int index = 0;
        for (const char* words :
             {"2 sealed cells", "No shortest solution", "never come back", "loses the level", "second way"}) {
            studio.choose("critique", ++index);
            QVERIFY2(studio.waitForText("critiqueSentence", words), words);
        }
        studio.choose("critique", 1);
        QTRY_COMPARE(studio.canvas().scene().annotation.marks, (std::vector<Cell>{{6, 0}, {6, 1}}));
        const std::string before = studio.rows();
        studio.click("tidyButton");
        QVERIFY(studio.waitForText("critiqueSentence", "Nothing is sealed"));
        QCOMPARE(studio.document().history().count(), 1);
        studio.press("Ctrl+Z");
        QCOMPARE(studio.rows(), before);
    }

    void whatIfFollowsTheTileAndThePointer()
    {
        Studio studio("sokoban", "@--$-.|------");
        studio.click("tile1");
        studio.click("whatIfButton");
        QTRY_COMPARE(std::ssize(studio.canvas().scene().annotation.forecasts), 12);
        studio.canvas().setFocus();
        studio.press("Right Right Right Right Right");
        QVERIFY(studio.waitForText("critiqueSentence", "Not playable"));
        studio.press("Left Left Left");
        QVERIFY(studio.waitForText("critiqueSentence", "solution length 4 → 6"));
        studio.press("Return");
        QCOMPARE(studio.rows(), "@#-$-.|------");
        QTRY_COMPARE(std::ssize(studio.canvas().scene().annotation.forecasts), 11);
    }

    void cardsSayHowTheyDifferAndHarderOnesAre()
    {
        Studio studio;
        const Game& game = studio.document().game();
        const Level start = studio.document().sketch().level;
        for (const auto& [mode, word] : {std::pair("mode4", "Harder, "), {"mode3", "Easier, "}}) {
            studio.click(mode);
            QVERIFY(studio.waitForText("suggestionStatus", "playable level"));
            VERIFY_CONTAINS(studio.suggestions().item(0)->text().toStdString(), word);
        }
        studio.clickCard(studio.suggestions(), 0);
        QCOMPARE_LT(difficultyOfLevel(game, studio.document().sketch().level),
                    difficultyOfLevel(game, start));
        QCOMPARE_LE(differingCells(start, studio.document().sketch().level), 2);
    }

    void tilesCanBeForbiddenAndNeeded()
    {
        Studio studio("vault");
        const Game& game = studio.document().game();
        tickInMenu(studio, "forbid", "Blue key");
        tickInMenu(studio, "needs", "Red door");
        QVERIFY(studio.waitForSuggestions());
        QCOMPARE(studio.find<QToolButton>("needs").text(), "Need (1) ▾");
        for (const Suggestion& each : studio.suggestions().levels()) {
            QVERIFY(textOf(game, each.level).find('b') == std::string::npos);
            QVERIFY(game.needs(each.level, game.tileFor('R').value_or(0), Budget::normal(), {}));
        }
    }

    void theGridOfLevelsFollowsEditsAndGivesOne()
    {
        Studio studio;
        studio.click("explore");
        studio.activate();
        QVERIFY(studio.waitForText("exploreStatus", "Click one"));
        studio.press("K");
        studio.click(Cell{3, 3});
        QVERIFY(studio.waitForText("exploreStatus", "Breeding"));
        QVERIFY(studio.waitForText("exploreStatus", "Click one"));
        auto& grid = studio.find<QTableWidget>("exploreGrid");
        std::vector<double> byRow;
        for (int row = 0; row < grid.rowCount(); ++row) {
            for (int column = 0; column < grid.columnCount(); ++column) {
                if (grid.item(row, column) == nullptr)
                    continue;
                QTest::mouseClick(grid.viewport(), Qt::LeftButton, {},
                                  grid.visualItemRect(grid.item(row, column)).center());
                byRow.push_back(
                    difficultyOfLevel(studio.document().game(), studio.document().sketch().level));
                break;
            }
        }
        QCOMPARE_GE(std::ssize(byRow), 3);
        QVERIFY(std::ranges::adjacent_find(byRow, std::greater_equal()) == byRow.end());
    }

    void aSecondPlayerMovesTheFirstUnlessItIsLocked()
    {
        Studio studio("sokoban", "@-$-.|-----");
        studio.click("tile2");
        studio.drag({{0, 1}, {1, 1}});
        QCOMPARE(studio.rows(), "--$-.|-@---");
        studio.press("K");
        studio.click(Cell{1, 1});
        studio.click("tile2");
        studio.click(Cell{0, 0});
        QCOMPARE(studio.rows(), "--$-.|-@---");
    }

    void targetsRememberTheirValuesAndNameTheSize()
    {
        Studio studio("sokoban", "@-$-.|-----|-----");
        studio.click("solution_length");
        auto& high = studio.find<QDoubleSpinBox>("solution_length.high");
        high.setFocus();
        high.selectAll();
        QTest::keyClicks(&high, "37\r");
        const Targets targets = studio.document().current().targets;
        QCOMPARE(targets.at(0).range.high, 37);
        studio.click("solution_length");
        QVERIFY(studio.document().current().targets.empty());
        studio.click("solution_length");
        QVERIFY(studio.document().current().targets == targets);
        studio.document().resize({20, 12}, {});
        QCOMPARE(studio.text("targetLegend"), "for 20x12");
    }

    void messagesUseTheNamesOnTheScreen()
    {
        Studio studio("garden");
        const Game& game = studio.document().game();
        studio.document().setTargets({parseTarget(game, "blockers=24"), parseTarget(game, "colour1=80")});
        if (!torchIsBuilt())
            QSKIP("The garden's generator needs LibTorch");
        QVERIFY(studio.waitForText("suggestionStatus", "“Blockers” 24"));
        QVERIFY(!studio.text("suggestionStatus").contains("colour1"));
    }

    void aFaultThatIsOffTheScreenIsBroughtIntoView()
    {
        const std::string air(100, '-');
        Studio studio("mario");
        const Level level = marioLevel(air);
        Level broken = level;
        for (const Cell cell : broken.where([](Tile /*tile*/) { return true; }))
            broken[cell] = cell.x > 70 && cell.x < 90 ? level[0] : level[cell];
        studio.document().insertLevels("Add", {{"Pit", Sketch(broken)}});
        QVERIFY(studio.waitForText("verdict", "Not playable"));
        QCOMPARE_GT(studio.canvas().cellsInView().right(), 70);
        studio.canvas().centreOnColumn(0);
        studio.click("showFaultButton");
        QCOMPARE_GT(studio.canvas().cellsInView().right(), 70);

        QList<QImage> looks;
        for (int tile = 0; tile < studio.document().game().tileCount(); ++tile) {
            const QImage look =
                studio.find<QToolButton>(("tile" + std::to_string(tile)).c_str()).icon().pixmap(22).toImage();
            QVERIFY(!looks.contains(look));
            looks << look;
        }
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(CritiqueBarTest)
#include "critiquebartest.moc"
