#include "generators/gflownet/mixture.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::gflownet;

class MixtureTest : public QObject
{
    Q_OBJECT

private slots:
    void fitFindsTwoClustersAndDropsTheRest()
    {
        Random random(1);
        Mixture::Observations observations;
        for (int i = 0; i < 1500; ++i) {
            const double x = random.normal();
            ++observations[i % 4 == 0 ? std::vector{10 + x, 5 + 0.5 * random.normal()}
                                      : std::vector{x, 2 * x + random.normal()}];
        }
        const Mixture mixture = Mixture::fit(observations, 6, 600, Random(2));
        QVERIFY(mixture.isValid());
        auto components = mixture.components();
        std::ranges::sort(components, std::greater(), &Mixture::Component::weight);
        QVERIFY(std::abs(components[0].weight - 0.75) < 0.03 && std::abs(components[1].weight - 0.25) < 0.03);
        QVERIFY(std::abs(components[1].mean[0] - 10) < 0.2 && std::abs(components[1].mean[1] - 5) < 0.2);
        QVERIFY(std::abs(components[0].covariance[1] - 2) < 0.3 &&
                std::abs(components[0].covariance[3] - 5) < 0.6);
    }

    void conditionalSamplesFollowTheFormula()
    {
        // Given y = 4, x has mean 1 + 1.2 / 2 * (4 - 2) and variance 1 - 1.2^2 / 2. The far component cannot
        // be it.
        const Mixture mixture({{0.1, {1, 2}, {1, 1.2, 1.2, 2}}, {0.9, {50, 60}, {1, 0, 0, 1}}});
        Random random(3);
        const std::vector<std::optional<double>> given{std::nullopt, 4};
        constexpr int count = 20'000;
        double sum = 0;
        double squares = 0;
        int far = 0;
        for (int i = 0; i < count; ++i) {
            const std::vector<double> point = mixture.sample(random, given);
            QCOMPARE(point[1], 4.0);
            sum += point[0];
            squares += point[0] * point[0];
            far += mixture.sample(random)[0] > 25 ? 1 : 0;
        }
        QVERIFY(std::abs(sum / count - 2.2) < 0.02);
        QVERIFY(std::abs(squares / count - sum * sum / count / count - 0.28) < 0.02);
        QVERIFY(std::abs(1.0 * far / count - 0.9) < 0.01);
    }

    void oneRepeatedPointStillFits()
    {
        const Mixture mixture = Mixture::fit({{{3, 4}, 10}}, 16, 100, Random(1));
        QVERIFY(mixture.isValid());
        Random random(4);
        QVERIFY(std::abs(mixture.sample(random)[1] - 4) < 0.01);
        QVERIFY(!Mixture({{1, {0, 0}, {1, 2, 2, 1}}}).isValid());
    }
};

QTEST_GUILESS_MAIN(MixtureTest)
#include "mixturetest.moc"
