#include "tests/support/support.h"
#include "tests/ui/studio.h"

#include <QDoubleSpinBox>
#include <QLabel>

using namespace tilewright;
using namespace tilewright::tests;

class ExampleTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void aStarredLevelIsLearntFromAndSpared()
    {
        Studio studio("zelda-gvgai");
        const std::string example = studio.rows();
        QVERIFY(studio.waitForSuggestions());
        const Level offered = studio.suggestions().levels().front().level;
        studio.clickCard(studio.suggestions(), 0);
        QCOMPARE(studio.document().levelCount(), 5);
        QVERIFY(studio.document().sketch().level == offered &&
                studio.suggestions().levels().front().level == offered);
        QCOMPARE(studio.document().current().origin.method, std::string("trp"));

        studio.press("Ctrl+Shift+X");
        QVERIFY(studio.waitForText("exampleNames", "“Two wings”, “Level 5”"));
        studio.press("Ctrl+Z PgUp");
        QCOMPARE(studio.rows(), example);
        studio.press("Ctrl+Shift+X");
        QVERIFY(studio.waitForText("exampleNames", "this level"));
    }

    void theStagesFollowTheParameters()
    {
        Studio studio("zelda-gvgai");
        studio.click("unfoldParameters");
        auto& highest = studio.find<QDoubleSpinBox>("s.high");
        highest.selectAll();
        QTest::keyClicks(&highest, "1\r");
        QVERIFY(studio.waitForSuggestions());
        QVERIFY(studio.waitForText("suggestionStatus", "playable"));
        studio.withDialogs([&] { studio.click("showStages"); }, {[](QWidget& dialog) {
                               QStringList titles;
                               for (const QLabel* title : dialog.findChildren<QLabel*>("stageTitle"))
                                   titles << title->text();
                               const bool oneCellEach = std::ranges::any_of(
                                   dialog.findChildren<QLabel*>(), [](const QLabel* label) {
                                       return label->text().startsWith("117 pieces");
                                   });
                               dialog.close();
                               QCOMPARE(titles.join(", "), "Visited cells, Deaths, Sketch, Pieces, Threats");
                               QVERIFY(oneCellEach);
                           }});
    }

    void eachBaselineSuggests()
    {
        Studio studio("zelda-gvgai");
        const std::vector<std::string> methods{"markov",   "mcmcts",      "wfc",
                                               "sturgeon", "autoencoder", "toadgan"};
        for (int index = 0; index < (torchIsBuilt() ? 6 : 4); ++index) {
            studio.choose("generator", index + 1);
            QVERIFY(studio.waitForSuggestions());
            studio.clickCard(studio.suggestions(), 0);
            QCOMPARE(studio.document().current().origin.method, methods[index]);
        }
    }

    void theCanvasShowsHowFarTheAgentCame()
    {
        Studio studio("zelda-gvgai", "A..w+g");
        QVERIFY(studio.waitForText("suggestionStatus", "came as far as row 1, column 3"));
        QVERIFY(studio.canvas().scene().overlay.route == (std::vector<Cell>{{0, 0}, {1, 0}, {2, 0}}));
        studio.press("E");
        studio.click({3, 0});
        QVERIFY(studio.waitForText("verdict", "Playable"));
        QTRY_COMPARE(std::ssize(studio.canvas().scene().overlay.route), 6);
    }

    void aLongLevelScrollsByItsOverview()
    {
        Studio studio("mario", textOf(gameNamed("mario"), marioLevel("---M" + std::string(396, '-'))));
        studio.click("automatic");
        QVERIFY(studio.canvas().cellsInView().contains(QRectF(0, 0, 15, 16)));
        auto& overview = studio.find<QWidget>("overview");
        QTest::mouseClick(&overview, Qt::LeftButton, {}, {overview.width() - 2, 30});
        QVERIFY(studio.canvas().cellsInView().contains(QRectF(385, 0, 15, 16)));
        studio.click({395, 5});
        QCOMPARE(studio.document().sketch().level[(Cell{395, 5})], Tile{1});
    }

    void marioIsPlayedInRealTime()
    {
        Studio studio("mario", textOf(gameNamed("mario"), marioLevel("---M-o-#--F-")));
        studio.click("automatic");
        studio.press("F5");
        ui::Canvas& canvas = studio.canvas();
        QVERIFY(canvas.scene().overlay.banner.contains("Press an arrow key"));
        QTest::keyPress(&canvas, Qt::Key_Right);
        QVERIFY(studio.waitForText("playStatus", "1 coin"));
        QTRY_VERIFY(canvas.scene().overlay.actors.back().centre.x > 6.6);
        QTest::keyPress(&canvas, Qt::Key_Space);
        QVERIFY(studio.waitForText("playStatus", "Finished in"));
        QTest::keyRelease(&canvas, Qt::Key_Space);
        QTest::keyRelease(&canvas, Qt::Key_Right);
        studio.press("R");
        QVERIFY(studio.waitForText("playStatus", "0 coins"));
        studio.press("Esc");
        QVERIFY(canvas.scene().overlay.actors.empty() && !studio.document().isModified());
    }

    void aNetworkTrainsOnTheStarredLevels()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        Studio studio("zelda-gvgai");
        studio.press("Ctrl+3");
        studio.click("startTraining");
        QVERIFY(studio.waitForText("trainingStatus", "Finished"));
        studio.click("useModel");
        QVERIFY(studio.waitForSuggestions());
        studio.clickCard(studio.suggestions(), 0);
        QCOMPARE(studio.document().current().origin.model, std::string("my model"));
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(ExampleTest)
#include "exampletest.moc"
