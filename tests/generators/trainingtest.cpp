#include "core/io/files.h"
#include "core/io/tensorfile.h"
#include "core/pipeline/pipeline.h"
#include "core/threadpool.h"
#include "generators/gflownet/training/trainer.h"
#include "generators/layouts/critic.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::gflownet;

namespace {

const Game& game()
{
    return gameNamed("sokoban");
}

const Method& method()
{
    return builtInRegistry().method("gflownet");
}

TrainingTask smallTask(const std::filesystem::path& folder, int iterations)
{
    return {.overrides = {fmt::format("iterations={}", iterations), "sizes=[3x3, 4x4]", "network.hidden=32",
                          "checkpoint_every=1000"},
            .folder = folder,
            .device = "cpu"};
}

TrainingEnd train(const TrainingTask& task, int threads, std::stop_token stop = {})
{
    ThreadPool workers(threads);
    return method().train(game(), task, {workers, std::move(stop)});
}

} // namespace

class TrainingTest : public QObject
{
    Q_OBJECT

private slots:
    void trainingRaisesPlayability_data()
    {
        QTest::addColumn<QString>("preset");
        QTest::newRow("paper") << "paper";
        QTest::newRow("default") << "default";
    }

    void trainingRaisesPlayability()
    {
        QFETCH(QString, preset);
        const Scratch scratch;
        const auto playableAfter = [&](int iterations) {
            TrainingTask task = smallTask(scratch.path(std::to_string(iterations)), iterations);
            task.config = preset.toStdString();
            task.overrides.emplace_back("optimiser.policy_rate=0.004");
            // The paper's unscaled sizes slow the start, and this run is short.
            task.overrides.emplace_back("network.side_unit=8");
            train(task, 2);
            ThreadPool workers(2);
            const Request request{.sketch = Sketch(Size{3, 3}), .count = 1000, .raw = true};
            return suggest(*method().load(game(), {task.folder}), request, {workers, {}})
                .outcome.counts.playableAsProposed;
        };
        QCOMPARE_LT(playableAfter(0), 50);
        QCOMPARE_GT(playableAfter(900), 300);
    }

    void resumingGivesTheSameModelOnAnyThreads()
    {
        const Scratch scratch;
        const TrainingTask whole = smallTask(scratch.path("whole"), 60);
        QVERIFY(train(whole, 1) == TrainingEnd::Finished);

        TrainingTask parts = smallTask(scratch.path("parts"), 60);
        std::stop_source source;
        parts.onProgress = [&](const TrainingProgress& progress) {
            progress.iteration == 37 && source.request_stop();
        };
        QVERIFY(train(parts, 2, source.get_token()) == TrainingEnd::Stopped);
        QVERIFY(train({.folder = parts.folder, .resume = true}, 3) == TrainingEnd::Finished);
        QVERIFY(readBytes(whole.modelPath(), 1 << 30) == readBytes(parts.modelPath(), 1 << 30));
    }

    void anAutomaticRunOffersItsModelStopsAndResumesAlike()
    {
        const Scratch scratch;
        const auto taskIn = [&](const char* folder) {
            TrainingTask task = smallTask(scratch.path(folder), 0);
            task.overrides.insert(task.overrides.end(), {"iterations=auto", "sizes=[3x3]",
                                                         "craft.enabled=false", "optimiser.cool_down=0.1"});
            return task;
        };
        TrainingTask whole = taskIn("whole");
        std::vector<TrainingProgress> reports;
        whole.onProgress = [&](const TrainingProgress& progress) { reports.push_back(progress); };
        QVERIFY(train(whole, 1) == TrainingEnd::Finished);
        const auto offer = std::ranges::find(reports, true, &TrainingProgress::isUseful);
        QVERIFY(offer != reports.end() && offer->saved && offer->mayEndSooner);
        QCOMPARE_GT(offer->sizes[0].playable, 0.6);
        QCOMPARE_LT(reports.back().iteration, reports.front().iterations);
        QCOMPARE(reports.back().iteration, reports.back().iterations);

        TrainingTask parts = taskIn("parts");
        for (const int stopAt : {77, reports.back().iteration - 3, 0}) {
            std::stop_source source;
            parts.onProgress = [&](const TrainingProgress& progress) {
                progress.iteration == stopAt&& source.request_stop();
            };
            train(parts, 2, source.get_token());
            parts.resume = true;
        }
        QVERIFY(readBytes(whole.modelPath(), 1 << 30) == readBytes(parts.modelPath(), 1 << 30));
    }

    void thePacerTightensOnlyWhatFallsShort()
    {
        const Recipe recipe{.iterations = 1000, .optimiser = {.coolDown = 0.5}, .stopsByItself = true};
        const auto after = [&](int iterations, double playable, double gain) {
            Pacer pacer;
            for (int done = 1; done <= iterations; ++done)
                pacer.record(done, playable, 0.1 + gain * done, recipe);
            return pacer;
        };
        QCOMPARE(after(300, 0.95, 0).lastIteration(recipe), 400);
        QCOMPARE(after(300, 0.95, 0).strictness(), 1);
        QCOMPARE(after(300, 0.95, 0.001).lastIteration(recipe), 1000);
        QCOMPARE(after(300, 0.8, 0).lastIteration(recipe), 1000);
        QCOMPARE_GT(after(300, 0.8, 0).strictness(), 1.5);
        QVERIFY(after(300, 0.8, 0).isUseful() && !after(300, 0.5, 0).isUseful());
    }

    void thePapersBufferHoldsNoMirrorImages()
    {
        TrainingTask task = smallTask({}, 700);
        task.config = "paper";
        TrainingState state(game(), Recipe::read(game(), method().trainingSettings(game(), task)));
        const auto policy = makePolicy(Encoding(game(), state.recipe).layout(), "cpu", Purpose::Training, 1);
        ThreadPool workers(1);
        Trainer trainer(state, *policy, workers);
        for (TrainingProgress progress; state.iteration < 700;)
            trainer.iterate(progress);
        const ReplayBuffer& buffer = state.sizes[0].buffer;
        QCOMPARE_GT(buffer.count(), 100);
        for (int i = 0; i < buffer.count(); ++i) {
            const Level mirrored = buffer.level(i).flipped({true, false});
            QVERIFY(mirrored == buffer.level(i) || !buffer.contains(mirrored));
        }
    }

    void aPaperRunFromBeforeTheSideUnitResumesWithItsPreset()
    {
        const Scratch scratch;
        std::string before = readText(method().presetPath(game(), "paper"));
        const std::string_view unit = "  side_unit: 1\n";
        before.erase(before.find(unit), unit.size());
        TrainingTask task = smallTask(scratch.path("run"), 2);
        task.settings = before;
        train(task, 1);
        task = smallTask(task.folder, 4);
        task.config = "paper";
        task.resume = true;
        QVERIFY(train(task, 1) == TrainingEnd::Finished);
        VERIFY_CONTAINS(readText(task.folder / "recipe.yaml"), "side_unit: 8");
    }

    void aRunThatDivergesKeepsItsCheckpoint()
    {
        const Scratch scratch;
        const TrainingTask task = smallTask(scratch.path("run"), 20);
        train(task, 1);
        TensorFile file = TensorFile::read(task.checkpointPath());
        std::vector<float> weights = file.get<float>("3x3.flow", {TensorFile::anyLength});
        std::ranges::fill(weights, 1e30F);
        file.set<float>("3x3.flow", {std::ssize(weights)}, weights);
        file.write(task.checkpointPath());
        VERIFY_CONTAINS(errorOf([&] {
                            train({.overrides = {"iterations=25"}, .folder = task.folder, .resume = true}, 1);
                        }),
                        "training diverged");
        QCOMPARE(TensorFile::read(task.checkpointPath()).get<float>("3x3.flow", {TensorFile::anyLength}),
                 weights);
    }

    void aRunIsNotReplacedOrReshapedByAccident()
    {
        const Scratch scratch;
        TrainingTask task = smallTask(scratch.path("run"), 2);
        task.resume = true;
        VERIFY_CONTAINS(errorOf([&] { train(task, 1); }), "no checkpoint to resume");
        task.resume = false;
        train(task, 1);
        VERIFY_CONTAINS(errorOf([&] { train(task, 1); }), "exists already");
        task.resume = true;
        for (const char* lower : {"iterations=1", "replay.capacity=5"})
            VERIFY_CONTAINS(
                errorOf([&] { train({.overrides = {lower}, .folder = task.folder, .resume = true}, 1); }),
                "cannot be less");
        task.overrides.emplace_back("network.hidden=64");
        VERIFY_CONTAINS(errorOf([&] { train(task, 1); }), "cannot change once training has begun");
    }

    void libTorchTrainsAndItsCheckpointMovesToTheTunedPath()
    {
        if (!torchIsBuilt())
            QSKIP("built without LibTorch");
        const Scratch scratch;
        TrainingTask task = smallTask(scratch.path("run"), 4);
        task.device = "libtorch-cpu";
        std::vector<std::string> backEnds;
        task.onProgress = [&](const TrainingProgress& progress) { backEnds.push_back(progress.backEnd); };
        train(task, 1);
        train({.overrides = {"iterations=6"},
               .folder = task.folder,
               .resume = true,
               .device = "cpu",
               .onProgress = task.onProgress},
              1);
        QCOMPARE(std::ssize(backEnds), 6);
        VERIFY_CONTAINS(backEnds[3], "LibTorch");
        VERIFY_CONTAINS(backEnds[4], "tuned CPU");
    }

    void sizesJoinOnceTheyHaveEnoughClusters()
    {
        const Scratch scratch;
        TrainingTask task = smallTask(scratch.path("run"), 40);
        task.overrides.insert(task.overrides.end(), {"join.one_cluster_up_to_area=0", "join.clusters=4",
                                                     "diversity.key=signature"});
        std::vector<SizeProgress> history;
        task.onProgress = [&](const TrainingProgress& progress) { history.push_back(progress.sizes[1]); };
        train(task, 2);
        QVERIFY(!history.front().training && history.back().training);
        for (size_t i = 1; i < history.size(); ++i)
            QCOMPARE(history[i].training, history[i - 1].clusters >= 4);
    }

    void replayDrawsClustersEvenlyAndRewardsAreThePapers()
    {
        TrainingState state(game(),
                            Recipe::read(game(), Settings::read(method().presetPath(game(), "paper"))));
        TrainingState::PerSize& small = state.sizes[0];
        Random random(1);
        const std::vector<double> metrics{8, 3, 2, 2};
        while (small.buffer.count() < 10)
            small.buffer.add(randomLevel(game(), small.size, 0.3, 2, random), metrics,
                             small.buffer.count() == 0 ? 1 : 2);
        QVERIFY(!small.buffer.add(small.buffer.level(3), metrics, 2));
        int rare = 0;
        for (int i = 0; i < 2000; ++i)
            rare += small.buffer.sample(random) == 0 ? 1 : 0;
        QVERIFY(rare > 900 && rare < 1100);

        const double failure = -9 * std::log(7);
        QCOMPARE(logReward(state, small, {}, 0, std::vector{2.0, 8.0}), failure);
        QCOMPARE(logReward(state, small, metrics, 2, std::vector{2.0, 8.0}), std::log(8));
        QCOMPARE(logReward(state, small, metrics, 1, std::vector{1.0, 9.0}),
                 failure + std::log(9) + std::log(8));
    }

    void theBufferStaysBounded()
    {
        ReplayBuffer buffer({5, 5}, 1, {.capacity = 100, .clusterCapacity = 30});
        Random random(2);
        for (int i = 0; i < 1000; ++i)
            buffer.add(randomLevel(game(), {5, 5}, 0.3, 3, random), std::vector{1.0 * i}, i < 500 ? 0 : i);
        QCOMPARE(buffer.count(), 100);
        QCOMPARE(buffer.clusterCount(), 71);
        QCOMPARE_GT(buffer.metrics(0)[0], 100);
    }

    void rmsPropTakesTheTextbookStep()
    {
        OptimisedWeights weights({1});
        weights.descend(std::vector{2.0F}, 0.01, {.decay = 0.99});
        QCOMPARE(weights.values[0], 1 - 0.01F * 2 / std::sqrt(0.01F * 4));
    }

    void modelsForSomethingElseAreRefused()
    {
        const Scratch scratch;
        const auto fixture = fixturePath("gflownet-v1");
        VERIFY_CONTAINS(errorOf([&] { method().load(gameNamed("zelda"), {fixture}); }),
                        "its game is \"sokoban\"");
        VERIFY_CONTAINS(errorOf([&] { method().load(game(), {fixture / "checkpoint.safetensors"}); }),
                        "tilewright-checkpoint");
        TensorFile file = TensorFile::read(fixture / modelFileName);
        file.setText("format_version", "99");
        file.write(scratch.path("newer"));
        VERIFY_CONTAINS(errorOf([&] { method().load(game(), {scratch.path("newer")}); }),
                        "format version 99");
    }

    void craftIsLearnt()
    {
        const auto meanFlaws = [](const char* craft) {
            const Scratch scratch;
            const Game& zelda = gameNamed("zelda");
            ThreadPool workers(2);
            method().train(zelda,
                           {.overrides = {"iterations=200", "sizes=[4x3, 6x5]", "network.hidden=32", craft},
                            .folder = scratch.path("run")},
                           {workers});
            const auto generator = method().load(zelda, {scratch.path("run")});
            const layouts::Critic critic(zelda, {6, 5});
            double flaws = 0;
            int playable = 0;
            for (const Suggestion& each :
                 suggest(*generator, {.sketch = Sketch(Size{6, 5}), .count = 400, .raw = true}, {workers})
                     .levels) {
                playable += each.analysis.playable() ? 1 : 0;
                flaws += each.analysis.playable() ? critic.judge(each).total() : 0;
            }
            return flaws / playable;
        };
        QCOMPARE_LT(meanFlaws("craft.enabled=true"), 0.7 * meanFlaws("craft.enabled=false"));
    }

    void filesOfEachVersionStillWork_data()
    {
        QTest::addColumn<QString>("fixture");
        for (const char* name : {"gflownet-v1", "gflownet-v2"})
            QTest::newRow(name) << name;
    }

    void filesOfEachVersionStillWork()
    {
        QFETCH(QString, fixture);
        ThreadPool workers(2);
        const Request request{.sketch = Sketch(Size{4, 4}), .count = 500, .raw = true};
        const auto generator = method().load(game(), {fixturePath(fixture.toStdString())});
        QCOMPARE_GT(suggest(*generator, request, {workers, {}}).outcome.counts.playableAsProposed, 200);
        QCOMPARE(std::ssize(generator->reachNear({4, 4}).value().metrics), game().metricCount());

        const Scratch scratch;
        std::filesystem::copy(fixturePath(fixture.toStdString()), scratch.path("run"));
        TrainingTask task{.overrides = {"iterations=301"}, .folder = scratch.path("run"), .resume = true};
        TrainingProgress last;
        task.onProgress = [&](const TrainingProgress& progress) { last = progress; };
        train(task, 1);
        QCOMPARE(last.iteration, 301);
        QCOMPARE_GT(last.sizes.at(1).levels, 200);
    }
};

QTEST_GUILESS_MAIN(TrainingTest)
#include "trainingtest.moc"
