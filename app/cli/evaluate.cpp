#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/threadpool.h"
#include "ui/report/pngplotter.h"

namespace tilewright::cli {

ExitCode evaluate(const CommonFlags& common, const EvaluateFlags& flags)
{
    using namespace research;
    const std::map<std::string, decltype(&testGenerator)> byPaper{{"", testGenerator},
                                                                  {"trp", rebuildTrpTables},
                                                                  {"cvae", rebuildCvaeTables},
                                                                  {"gan", runGanTests},
                                                                  {"marahel", judgeScript}};
    const std::stop_token stop = stopOnSignal();
    EvaluationTask task = flags.task;
    task.game = common.gameName.empty() ? nullptr : &common.game();
    task.generator = flags.generator.options;
    task.size = sizeFromFlag(flags.generator.sizeText);
    task.parameters = flags.generator.parameters;
    task.seed = common.seed().value_or(task.seed);
    task.folder = common.output;

    ConsoleReporter reporter(common.json);
    ThreadPool workers(common.threads);
    byPaper.at(flags.paper)(task, {{workers, stop, reporter.forPreparing()}, reporter, ui::pngPlotter()});
    return stop.stop_requested() ? Interrupted : Done;
}

ExitCode bench(const CommonFlags& common, research::BenchTask task)
{
    task.game = common.gameName;
    task.threads = common.threads;
    ConsoleReporter reporter(common.json);
    research::runBench(task, reporter);
    return Done;
}

} // namespace tilewright::cli
