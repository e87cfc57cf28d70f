#include "core/io/files.h"
#include "core/text.h"
#include "research/experiments/experimentfile.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::experiments;
using namespace tilewright::tests;

namespace {

Experiment plan(const std::string& body, const std::filesystem::path& data = "/nowhere")
{
    return planExperiment(Settings::parse("tilewright_experiment: 1\n" + body, "e.yaml"), data,
                          builtInRegistry());
}

std::string stepsOf(const JobSpec& job)
{
    std::vector<std::string> names(job.steps.size());
    std::ranges::transform(job.steps, names.begin(), &Step::name);
    return join(names, " ");
}

} // namespace

class PlanTest : public QObject
{
    Q_OBJECT

private slots:
    void aGridHasAJobForEachCell()
    {
        const Experiment experiment =
            plan("games: [zelda, dave]\nmethods: [gflownet, gan]\nseeds: [1..3, 9]\n"
                 "settings: {a: {}, b: {samples: 7}}\nsweep: {params: {temperature: [0.5, 1, 2]}}");
        QCOMPARE(experiment.jobs.size(), 2U * 4 * 2 * 3);
        QCOMPARE(experiment.omitted.size(), 2U);
        QCOMPARE(experiment.jobs.back().title(), std::string("dave: gflownet, b, temperature=2, seed 9"));
        QSet<QString> folders;
        for (const JobSpec& job : experiment.jobs) {
            folders << job.folderName().c_str();
            QCOMPARE(job.samples, job.setting.starts_with('b') ? 7 : 1000);
            QVERIFY(job.setting.ends_with(job.params.at(0)));
        }
        QCOMPARE(folders.size(), 48);
    }

    void theInnermostSettingCounts()
    {
        const JobSpec job =
            plan("games: sokoban\ntrain: true\nsamples: 1\nset: {batch: 8, network: {hidden: 16, head: 8}}\n"
                 "grids:\n- methods: gflownet\n  samples: 2\n  measures: [locks, quality, paper]\n"
                 "  settings:\n    s: {sizes: [5x5, 6x5], modes: raw, set: {network.hidden: 32, sizes: [3x3, "
                 "5x5]}}")
                .jobs.at(0);
        QCOMPARE(job.samples, 2);
        QCOMPARE(join(job.set, " "),
                 std::string("batch=8 network.head=8 network.hidden=32 sizes=[3x3, 5x5]"));
        QCOMPARE(stepsOf(job),
                 std::string("locks-delivered-5x5 locks-delivered-6x5 quality-raw-5x5 quality-raw-6x5"));
    }

    void bothModesMayBeAskedForInOneWord()
    {
        QCOMPARE(stepsOf(plan("games: zelda\nmethods: markov\nmodes: both").jobs.at(0)),
                 std::string("quality-raw quality-delivered"));
    }

    void aJobIsKnownByTheContentsOfItsFiles()
    {
        const Scratch here;
        const Scratch there;
        const auto folderIn = [](const Scratch& data) {
            return plan("games: zelda\nmethods: markov\nexamples: .", data.path()).jobs.at(0).folderName();
        };
        here.write("a.txt", "A+g");
        there.write("b.txt", "A+g");
        there.write("e.yaml", "anything");
        QCOMPARE(folderIn(here), folderIn(there));
        there.write("b.txt", "A.+g");
        QVERIFY(folderIn(here) != folderIn(there));
    }

    void mistakesAreNamedWithTheirPlace_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("message");
        const auto add = [](const char* line, const char* message) {
            QTest::newRow(line) << line << message;
        };
        add("seedz: 1", "e.yaml:4:1: unknown setting \"seedz\"; did you mean \"seeds\"?");
        add("seeds: 5..1", "e.yaml:4:8: seeds: expected a whole number, or a range");
        add("seeds: 0..18446744073709551615", "limit of 10000 jobs");
        add("seeds: [1, 1]", "comes up twice");
        add("grids: [{seeds: 1}, {seeds: 2, samples: 5}]", "two grids give \"gflownet\" different options");
        add("grids: [{methods: marahel, set: {maps: 3}}]", "for marahel, this needs train: true");
        add("seeds: []", "the list is empty");
        add("modes: [row]", "e.yaml:4:9: modes: unknown value \"row\"; did you mean \"raw\"?");
        add("measures: paper", "the experiment has no job: none of the measures applies");
        add("sizes: 1x1", "e.yaml:4:8: sizes: ");
        add("params: {temprature: 1}", "did you mean \"temperature\"?");
        add("targets: {enemys: 1}", "e.yaml:4:19: targets.enemys: ");
        add("config: paper", "for gflownet, this needs train: true");
        add("settings: {a: {train: true, config: papr}}", "did you mean \"paper\"?");
        add("settings: {a: {train: true, set: {seed: 2}}}", "which `seeds` gives");
        add("settings: {a: {}, a: {}}", "\"a\" is set twice");
        add("model: run", "there is no file or folder /nowhere/run");
        add("grids: [{games: zedla}]", "did you mean \"zelda\"?");
        add("grids: [{games: metroid, methods: cvae}]", "add train: true, or name a model");
        add("published: [{game: zelda, step: quality, figures: {}}]", "quality-raw");
    }

    void mistakesAreNamedWithTheirPlace()
    {
        QFETCH(QString, line);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { plan("games: zelda\nmethods: gflownet\n" + line.toStdString()); }),
                        message.toStdString());
    }

    void eachPaperHasAFullAndAQuickExperiment()
    {
        const Scratch data;
        for (const char* name : {"mario-1-1.txt", "mario-1-2.txt", "zelda-1.txt", "zelda-2.txt"})
            data.write(name, "");
        createFolder(data.path("corpora"));
        const auto jobsOf = [](const std::string& name, const std::filesystem::path& folder) {
            return planExperiment(Settings::read(shippedExperimentPath(name)), folder, builtInRegistry())
                .jobs.size();
        };
        for (const std::string paper : {"gflownet", "trp", "cvae", "gan", "marahel"})
            QCOMPARE_GT(jobsOf(paper, data.path()), jobsOf(paper + "-quick", "/nowhere"));
    }
};

QTEST_GUILESS_MAIN(PlanTest)
#include "plantest.moc"
