#include "python/native/bindings.h"

#include "core/threadpool.h"
#include "research/papers/evaluation.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"

#include <QCoreApplication>

namespace tilewright::python {
namespace {

/// It is drawn later, on the caller's thread, since lettering changes the whole process for a moment.
struct RangePlot
{
    const Game* game = nullptr;
    RangeGrid grid;
    std::string title;
    std::filesystem::path file;
};

struct Measurements
{
    std::string table;
    std::string json;
    std::vector<std::string> messages;
    std::vector<RangePlot> plots;
};

class Collector : public research::Reporter, public research::Plotter
{
public:
    explicit Collector(Measurements& measurements) : m_measurements(measurements) {}

    void result(const research::Report& report) override
    {
        m_measurements.table += report.table;
        m_measurements.json += report.json;
    }

    void message(const std::string& text) override { m_measurements.messages.push_back(text); }
    void progress(const std::function<std::string()>& /*describe*/) override {}

    void plotRange(const Game& game, const RangeGrid& grid, const std::string& title,
                   const std::filesystem::path& file) const override
    {
        m_measurements.plots.push_back({&game, grid, title, file});
    }

    // Only the papers' own tables have these.
    void plotDistances(const RoomGame& /*game*/, const BlendFigures& /*figures*/,
                       const std::filesystem::path& /*folder*/) const override
    {}
    void plotBoardTests(const Game& /*game*/, std::span<const research::BoardSample> /*samples*/,
                        const std::filesystem::path& /*folder*/) const override
    {}

private:
    Measurements& m_measurements;
};

Measurements measure(const EngineHandle& handle, const research::EvaluationTask& task, const Run& run)
{
    Measurements measurements;
    Collector collector(measurements);
    ThreadPool workers(run.threads);
    const ExecutionContext execution{workers, run.source.get_token()};
    research::testEngine(handle.engine, task, {execution, collector, collector});
    return measurements;
}

/// The metric, and the edges of its bins.
std::pair<std::string, std::vector<double>> describeAxis(const Game& game, const RangeAxis& axis)
{
    std::vector<double> edges(axis.bins + 1);
    for (int i = 0; i <= axis.bins; ++i)
        edges[i] = axis.start + i * axis.step;
    return {game.info().metrics[axis.metric].name, edges};
}

std::vector<int> countsOf(const RangePlot& plot)
{
    const std::span<const int> counts = plot.grid.counts().cells();
    return {counts.begin(), counts.end()};
}

nb::bytes writePlot(const RangePlot& plot)
{
    // After lettering, Qt would go back to the system's plug-ins, which bring a second Qt.
    const QStringList plugins = QCoreApplication::libraryPaths();
    const QImage image = ui::renderRange(*plot.game, plot.grid, plot.title);
    QCoreApplication::setLibraryPaths(plugins);
    ui::writePng(image, plot.file);
    return bytesOf(ui::pngBytes(image).toStdString());
}

} // namespace

void bindEvaluation(nb::module_& module)
{
    using Task = research::EvaluationTask;
    nb::class_<Task>(module, "Task")
        .def(nb::init())
        .def_rw("parameters", &Task::parameters)
        .def_rw("parts", &Task::parts)
        .def_rw("mode", &Task::mode)
        .def_rw("samples", &Task::samples)
        .def_rw("seed", &Task::seed)
        .def_rw("corpus", &Task::corpus)
        .def_rw("plot_axes", &Task::plotAxes)
        .def_rw("folder", &Task::folder)
        .def("set_size", [](Task& task, Pair size) { task.size = Size{size[0], size[1]}; });
    nb::class_<RangePlot>(module, "RangePlot")
        .def_ro("file", &RangePlot::file)
        .def_prop_ro("x", [](const RangePlot& plot) { return describeAxis(*plot.game, plot.grid.x()); })
        .def_prop_ro("y", [](const RangePlot& plot) { return describeAxis(*plot.game, plot.grid.y()); })
        .def("counts", &countsOf)
        .def("write", &writePlot);
    nb::class_<Measurements>(module, "Measurements")
        .def_ro("table", &Measurements::table)
        .def_ro("json", &Measurements::json)
        .def_ro("messages", &Measurements::messages)
        .def_ro("plots", &Measurements::plots);
    module.def("measure", &measure, WithoutGil());
}

} // namespace tilewright::python
