#include "tests/support/naiverules.h"
#include "tests/ui/studio.h"

#include <QSlider>
#include <QSpinBox>

using namespace tilewright;
using namespace tilewright::tests;

class BoardTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void aDrawnShapeAndTypedCountsGiveBoards()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        Studio studio("garden", ".....|.....|.....|.....");
        studio.drag({{0, 0}, {1, 0}});
        const auto typeCount = [&](const char* count) {
            auto& box = studio.find<QSpinBox>("count.colour2");
            box.setFocus();
            box.selectAll();
            QTest::keyClicks(&box, count);
            QTest::keyClick(&box, Qt::Key_Return);
        };
        typeCount("7");
        QVERIFY(studio.waitForSuggestions());
        for (const Suggestion& each : studio.suggestions().levels()) {
            const naive::Rows rows = gameNamed("garden").rows(each.level);
            QVERIFY(rows[0].starts_with("##") && naive::countOf(rows, '#') == 2 &&
                    naive::countOf(rows, '2') == 7);
        }
        typeCount("19");
        QVERIFY(studio.waitForText("suggestionStatus", "do not fit the shape"));
        studio.canvas().setFocus();
        studio.press("Ctrl+Z");
        QCOMPARE(studio.find<QSpinBox>("count.colour2").value(), 7);

        QVERIFY(!studio.find<QWidget>("colour1.slider").isVisible());
        studio.document().setTargets({parseTarget(gameNamed("garden"), "colour1=2..5")});
        QVERIFY(studio.find<QWidget>("colour1.slider").isVisible() &&
                !studio.find<QSpinBox>("count.colour1").isEnabled());
    }

    void aBoardIsPlayedWithMouseAndKeys()
    {
        Studio studio("garden", "11#2|XX#2|###X");
        QVERIFY(studio.waitForText("verdictDetails", "100%"));
        QCOMPARE(studio.find<QSlider>("scrubber").maximum(), 2);
        studio.press("F5");
        studio.click({0, 1});
        QCOMPARE(studio.text("playStatus"), "3 blockers to clear in 25 moves");
        studio.click({0, 0});
        QCOMPARE(studio.text("playStatus"), "1 blocker to clear in 24 moves");
        studio.press("Z H");
        QVERIFY(studio.waitForText("playAdvice", "You can win in 2 more moves"));
        studio.press("Right");
        QCOMPARE(studio.canvas().scene().overlay.lit.size(), size_t{4});
        studio.press("Space Right Right Space");
        QCOMPARE(studio.text("playStatus"), "Solved in 2 moves");
        studio.press("Esc");
        QCOMPARE(studio.rows(), std::string("11#2|XX#2|###X"));
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(BoardTest)
#include "boardtest.moc"
