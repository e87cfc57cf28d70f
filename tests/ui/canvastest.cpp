#include "tests/support/support.h"
#include "tests/ui/studio.h"

#include <QClipboard>
#include <QSpinBox>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::ui;

namespace {

/// Returns whether the edit was one that must leave the current level's locked cells as they are.
bool editAtRandom(Studio& studio, Random& random)
{
    Document& document = studio.document();
    const Size size = document.sketch().size();
    const auto cell = [&] { return Cell{random.between(-1, size.width), random.between(-1, size.height)}; };
    const auto pressOneOf = [&](const QStringList& keys) { studio.press(random.pick(keys)); };
    const int kind = random.below(20);
    if (kind < 11) {
        pressOneOf({"1", "2", "3", "4", "5", "6", "7", "M", "Shift+M"});
        pressOneOf({"B", "L", "P", "F", "E", "R", "R", "K"});
        studio.drag({cell(), cell(), cell()}, random.chance(0.2) ? Qt::ShiftModifier : Qt::NoModifier);
    } else if (kind < 14) {
        pressOneOf({"X", "Y", "Del", "Ctrl+X", "Ctrl+Shift+L", "Ctrl+C Ctrl+V Return", "Esc"});
    } else if (kind < 15) {
        document.paint("Apply", randomLevel(document.game(), size, 0.3, 3, random),
                       Origin{"test", "model", random.next()});
    } else if (kind < 17) {
        pressOneOf({"Ctrl+T", "Ctrl+D", "Ctrl+Shift+Up", "Ctrl+Shift+Down", "PgUp", "PgDown"});
    } else if (kind < 18) {
        random.chance(0.5) ? document.removeCurrent()
                           : document.rename(document.currentIndex(), QString::number(random.next()));
    } else if (kind < 19) {
        document.resize({random.between(4, 12), random.between(4, 9)},
                        {random.between(-2, 2), random.between(-2, 2)});
    } else {
        random.chance(0.5) ? document.setTargets({{0, {5, random.uniform(5, 30)}}})
                           : document.setNotes(QString::number(random.next()));
        document.endGesture();
    }
    return kind < 15;
}

} // namespace

class CanvasTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void toolsDrawTheirShapesInOneStep_data()
    {
        QTest::addColumn<QString>("keys");
        QTest::addColumn<bool>("shift");
        QTest::addColumn<QString>("expected");
        QTest::newRow("pencil") << "B" << false << "wwww.|.1.w.|..1w.|.....";
        QTest::newRow("line") << "L" << false << "w....|.ww..|..1w.|.....";
        QTest::newRow("rectangle") << "P" << false << "wwww.|wwww.|wwww.|.....";
        QTest::newRow("outline") << "P" << true << "wwww.|w1.w.|wwww.|.....";
        QTest::newRow("fill") << "F 7" << false << "22222|21222|22122|22222";
        QTest::newRow("eraser") << "E" << true << ".....|.....|.....|.....";
        QTest::newRow("mirrored line") << "L M" << false << "w...w|.www.|.w1w.|.....";
        QTest::newRow("mirrored both ways") << "L M Shift+M" << false << "w...w|.www.|.www.|w...w";
    }

    void toolsDrawTheirShapesInOneStep()
    {
        QFETCH(QString, keys);
        QFETCH(bool, shift);
        QFETCH(QString, expected);
        const std::string before = ".....|.1...|..1..|.....";
        Studio studio("zelda", before);
        studio.press(keys);
        studio.drag({{0, 0}, {3, 0}, {3, 2}}, shift ? Qt::ShiftModifier : Qt::NoModifier);
        QCOMPARE(studio.rows(), expected.toStdString());
        studio.press("Ctrl+Z");
        QCOMPARE(studio.rows(), before);
        studio.press("Ctrl+Y");
        QCOMPARE(studio.rows(), expected.toStdString());
    }

    void tilesComeFromThePaletteOrTheLevel()
    {
        Studio studio("zelda", "+...|g...");
        studio.click("tile2");
        studio.click({1, 0});
        studio.click({0, 0}, Qt::RightButton);
        studio.click({2, 0});
        studio.press("I");
        studio.click({0, 1});
        studio.click({3, 0});
        QCOMPARE(studio.rows(), std::string(".A+g|...."));
    }

    void escapeAbandonsADrag()
    {
        Studio studio("zelda", "....|....");
        QTest::mousePress(&studio.canvas(), Qt::LeftButton, {}, studio.canvas().centreOf({1, 1}));
        QCOMPARE(textOf(gameNamed("zelda"), studio.canvas().scene().sketch.level), std::string("....|.w.."));
        studio.press("Esc");
        QTest::mouseRelease(&studio.canvas(), Qt::LeftButton, {}, studio.canvas().centreOf({1, 1}));
        QCOMPARE(studio.document().history().count(), 0);
    }

    void selectionsMoveFlipCutAndPaste()
    {
        Studio studio("zelda", "A+...|g1...|.....");
        studio.press("R");
        studio.drag({{0, 0}, {1, 1}});
        studio.press("X");
        QCOMPARE(studio.rows(), std::string("+A...|1g...|....."));
        studio.drag({{1, 1}, {2, 2}});
        QCOMPARE(studio.rows(), std::string(".....|.+A..|.1g.."));
        studio.press("Ctrl+X");
        QCOMPARE(QGuiApplication::clipboard()->text(), "+A\n1g\n");
        studio.press("Ctrl+V Y");
        studio.click({3, 0});
        QCOMPARE(studio.rows(), std::string("...1g|...+A|....."));
        QCOMPARE(studio.document().history().count(), 4);
    }

    void pastedTextMayGrowTheLevelOrBeRefused()
    {
        Studio studio("sokoban", "---|---");
        QGuiApplication::clipboard()->setText("; from elsewhere\r\n#####\r\n#@$.#\r\n#####\r\n");
        studio.press("Ctrl+V");
        QCOMPARE(studio.rows(), std::string("#####|#@$.#|#####"));
        studio.press("Ctrl+Z");
        QCOMPARE(studio.rows(), std::string("---|---"));
        QGuiApplication::clipboard()->setText("<i>");
        studio.withDialogs([&] { studio.press("Ctrl+V"); },
                           {Studio::pressButton("OK", "clipboard:1:1: unknown tile '<'")});
    }

    void theLockBrushLocksAndUnlocks()
    {
        Studio studio("zelda", "A+g|...");
        studio.press("K");
        studio.drag({{0, 0}, {2, 0}});
        studio.click({1, 0});
        QCOMPARE(studio.locks(), std::string("x.x|..."));
        studio.press("P");
        studio.drag({{0, 0}, {2, 1}});
        QCOMPARE(studio.rows(), std::string("Awg|www"));
    }

    void resizingKeepsTheChosenCorner()
    {
        Studio studio("zelda", "A+|g1");
        studio.press("Ctrl+L");
        const auto grow = [](QWidget& dialog) {
            QTest::keyClick(dialog.findChild<QSpinBox*>("width"), Qt::Key_Up);
            QTest::keyClick(dialog.findChild<QSpinBox*>("height"), Qt::Key_Up);
            Studio::pressButton("↘")(dialog);
            Studio::pressButton("Resize")(dialog);
        };
        studio.withDialogs([&] { studio.press("Ctrl+Shift+R"); }, {grow});
        QCOMPARE(studio.rows(), std::string("...|.A+|.g1"));
        QCOMPARE(studio.locks(), std::string("...|.xx|.xx"));
        studio.press("Ctrl+Z");
        QCOMPARE(studio.rows(), std::string("A+|g1"));
    }

    void zoomHoldsThePointUnderTheMouseAndPanningDoesNotPaint()
    {
        Studio studio;
        Canvas& canvas = studio.canvas();
        const QPoint anchor = canvas.centreOf({2, 2});
        const QPoint neighbour = canvas.centreOf({3, 2});
        QWheelEvent wheel(anchor, canvas.mapToGlobal(anchor), {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&canvas, &wheel);
        QVERIFY((canvas.centreOf({2, 2}) - anchor).manhattanLength() <= 3);
        QCOMPARE_GT(canvas.centreOf({3, 2}).x(), neighbour.x() + 10);

        const QPoint before = canvas.centreOf({3, 2});
        QTest::keyPress(&canvas, Qt::Key_Space);
        studio.drag({{2, 2}, {3, 2}});
        QTest::keyRelease(&canvas, Qt::Key_Space);
        QVERIFY((canvas.centreOf({2, 2}) - before).manhattanLength() <= 2);
        QVERIFY(!studio.document().isModified());
        studio.press("Ctrl+0");
        QCOMPARE(canvas.centreOf({2, 2}), anchor);
    }

    void aThousandRandomEditsUndoAndRedo()
    {
        Studio studio("dave");
        Document& document = studio.document();
        QUndoStack& history = document.history();
        Random random(1);
        std::vector<Project> states{document.project()};
        while (states.size() <= 1000) {
            const Sketch before = document.sketch();
            const bool paints = editAtRandom(studio, random);
            for (const Cell cell : paints ? before.lockedCells() : std::vector<Cell>())
                QCOMPARE(document.sketch().level[cell], before.level[cell]);
            if (document.project() != states.back())
                states.push_back(document.project());
            QCOMPARE(history.count() + 1, std::ssize(states));
        }
        for (size_t i = states.size() - 1; i > 0; --i) {
            studio.press("Ctrl+Z");
            QVERIFY2(document.project() == states[i - 1], qPrintable(history.redoText()));
        }
        QVERIFY(!document.isModified());
        for (size_t i = 1; i < states.size(); ++i) {
            studio.press("Ctrl+Shift+Z");
            QVERIFY2(document.project() == states[i], qPrintable(history.undoText()));
        }
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(CanvasTest)
#include "canvastest.moc"
