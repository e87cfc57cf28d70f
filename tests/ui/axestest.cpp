#include "ui/common/axes.h"
#include "core/random.h"

#include <QRegularExpression>
#include <QTest>

using namespace tilewright;
using namespace tilewright::ui;

class AxesTest : public QObject
{
    Q_OBJECT

private slots:
    void ticksAreRoundEvenAndWithinTheRange()
    {
        const QRegularExpression roundStep(R"(^[125]\.000e)");
        Random random(1);
        for (int i = 0; i < 500; ++i) {
            const double width = std::pow(10, random.uniform(-3, 6));
            const double low = width * random.uniform(-3, 3);
            const int most = 6 + random.below(5);
            const std::vector<double> ticks = Axis{{low, low + width}}.ticks(most);
            QVERIFY(ticks.size() >= 2 && std::ssize(ticks) <= most);
            const double step = ticks[1] - ticks[0];
            QVERIFY(roundStep.match(QString::number(step, 'e', 3)).hasMatch());
            QVERIFY(ticks.front() >= low && ticks.front() - step < low);
            QVERIFY(ticks.back() <= low + width && ticks.back() + step > low + width);
        }
    }

    void aWholeAxisHasNoFractions()
    {
        QCOMPARE((Axis{.range = {0.5, 3.5}, .whole = true}.ticks(10)), (std::vector<double>{1, 2, 3}));
    }

    void valuesRiseToTheRightAndUpwards()
    {
        const Axes axes({0, 0, 400, 300}, {{10, 20}, "across"}, {{-1, 1}, "up"}, QFontMetrics(QFont()));
        QCOMPARE(axes.pixelOf({10, -1}), axes.area().bottomLeft());
        QCOMPARE(axes.pixelOf({20, 1}), axes.area().topRight());
        QCOMPARE(axes.valueAt(axes.pixelOf({12.5, 0.25})), QPointF(12.5, 0.25));
    }
};

QTEST_MAIN(AxesTest)
#include "axestest.moc"
