#include "ui/range/rangepage.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/document/generatorbox.h"
#include "ui/range/rangefigures.h"
#include "ui/range/rangeplot.h"

#include <QAbstractItemView>
#include <QFormLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSpinBox>
#include <QSplitter>

namespace tilewright::ui {
namespace {

enum ExtraSource { FolderSource, NoSource };

constexpr const char* folderItem = "A folder of levels…";
constexpr const char* nothingItem = "Nothing";

} // namespace

RangePage::RangePage(Document& document, ModelLibrary& library, LiveCheck& check)
    : m_document(document)
    , m_check(check)
    , m_sides{{{new GeneratorBox("rangeA", document, library), RangeSource(library), {}},
               {new GeneratorBox("rangeB", document, library), RangeSource(library), {}}}}
    , m_xMetric(withTip(makeComboBox("rangeX"), "The metric from left to right"))
    , m_yMetric(withTip(makeComboBox("rangeY"), "The metric from bottom to top"))
    , m_colour(withTip(makeComboBox("rangeColour", {"Logarithmic", "Linear"}),
                       "How the colours follow the number of levels"))
    , m_arrangement(withTip(makeComboBox("rangeArrangement", {"Side by side", "Difference"}),
                            "How two sources are compared"))
    , m_count(withTip(makeSpinBox("rangeCount", 10, 100'000, 5000), "How many levels to sample"))
    , m_sample(makeButton("Sample", "sampleRange"))
    , m_progress(makeThinProgressBar())
    , m_figures(new RangeFigures)
    , m_plot(new RangePlot("rangePlot"))
    , m_caption(makeParagraph("muted", "rangeCaption"))
    , m_gallery(new Gallery("rangeLevels", Gallery::Shape::Strip))
    , m_suggester(library, *m_gallery)
{
    buildLayout();
    resetForGame();
    connectSignals();
}

void RangePage::buildLayout()
{
    m_count->setSingleStep(1000);
    m_sample->setProperty("role", "primary");
    m_sample->setToolTip("Generators are sampled at the size of the level that you are editing");
    m_gallery->setFixedHeight(140);
    QPushButton* exportButton = withTip(makeButton("Export PNG, PDF or CSV…", "exportRange", "export"),
                                        "Write the plot, or its figures, to a file");
    connect(exportButton, &QPushButton::clicked, this, &RangePage::exportPlot);

    auto* controls = new QWidget;
    auto* form = new QFormLayout(controls);
    form->addRow(makeLabel("Sources", "heading"));
    form->addRow("A", m_sides[0].choice);
    form->addRow("B", m_sides[1].choice);
    form->addRow("Samples", m_count);
    form->addRow(m_sample);
    form->addRow(m_progress);
    form->addRow(makeLabel("Plot", "heading"));
    form->addRow("Across", m_xMetric);
    form->addRow("Up", m_yMetric);
    form->addRow("Colour", m_colour);
    form->addRow("A and B", m_arrangement);
    form->addRow(exportButton);
    form->addRow(m_figures);

    auto* results = new QWidget;
    auto* column = new QVBoxLayout(results);
    column->addWidget(m_plot, 1);
    column->addWidget(m_caption);
    column->addWidget(m_gallery);
    QSplitter* splitter = makeSplitter("rangeSplitter", Qt::Horizontal, {controls, results}, 1);
    splitter->setSizes({280, 100});
    setLayout(makeRow({splitter}));
    layout()->setContentsMargins({});
}

void RangePage::connectSignals()
{
    // Levels arrive far more often than the eye needs a new picture.
    m_redrawTimer.setInterval(100);
    m_redrawTimer.setSingleShot(true);
    connect(&m_redrawTimer, &QTimer::timeout, this, &RangePage::redraw);
    const auto redrawSoon = [this] {
        if (isVisible() && !m_redrawTimer.isActive())
            m_redrawTimer.start();
    };
    for (Side& side : m_sides) {
        connect(&side.source, &RangeSource::changed, this, redrawSoon);
        connect(&side.source, &RangeSource::failed, this, [this](const QString& message) {
            m_caption->setText(message);
            setRole(m_caption, "warning");
        });
        connect(side.choice, &QComboBox::activated, this, [this, &side] { onSourceChosen(side); });
    }
    connect(&m_check, &LiveCheck::changed, this, redrawSoon);
    for (const QComboBox* box : {m_xMetric, m_yMetric})
        connect(box, &QComboBox::currentIndexChanged, this, [this] { m_chosen.clear(); });
    for (const QComboBox* box : {m_xMetric, m_yMetric, m_colour, m_arrangement})
        connect(box, &QComboBox::currentIndexChanged, this, &RangePage::redraw);
    connect(m_sample, &QPushButton::clicked, this, [this] {
        if (!busy())
            return sampleAll();
        for (Side& side : m_sides)
            side.source.stop();
    });
    connect(&m_document, &Document::projectReplaced, this, &RangePage::resetForGame);
    connect(&m_document, &Document::currentChanged, this, [this] {
        const bool generates = m_sides[0].source.entry() || m_sides[1].source.entry();
        if (isVisible() && generates && m_gallery->count() == 0 &&
            m_sampledSize != m_document.sketch().size())
            sampleAll();
    });
    connect(m_plot, &RangePlot::cellClicked, this, &RangePage::openCell);
    connect(m_gallery, &Gallery::chosen, this, &RangePage::addToProject);
    connect(&m_suggester, &Suggester::finished, this,
            [this](const QString& summary, const std::optional<Shortfall>& shortfall) {
                m_caption->setText("Generated for an empty cell. " + summary +
                                   (m_gallery->count() > 0 ? ". Click one to add it to the project." : "."));
                setRole(m_caption, shortfall ? "warning" : "muted");
            });
}

void RangePage::showEvent(QShowEvent* /*event*/)
{
    // Unasked, a large level gets only as many samples as take a few seconds.
    constexpr int mostCellsUnasked = 600'000;
    if (const Size size = m_document.sketch().size(); m_sampledSize != size) {
        m_count->setValue(std::min(m_count->value(), mostCellsUnasked / size.area()));
        sampleAll();
    }
    redraw();
}

void RangePage::resetForGame()
{
    const Game& game = m_document.game();
    listMetrics(m_xMetric, game, game.info().rangeAxes[0]);
    listMetrics(m_yMetric, game, game.info().rangeAxes[1]);
    resetSources();
    m_suggester.abandon();
    m_gallery->setLevels(game, {});
    m_chosen.clear();
    m_sampledSize.reset();
    for (Side& side : m_sides)
        side.source.clear();
    if (isVisible())
        sampleAll();
}

void RangePage::resetSources()
{
    m_experimentSamples = m_experiment.samplesOf(m_document.game());
    QStringList titles;
    std::ranges::transform(m_experimentSamples, std::back_inserter(titles),
                           [](const ExperimentSample& each) { return each.title; });
    GeneratorBox& first = *m_sides[0].choice;
    GeneratorBox& second = *m_sides[1].choice;
    first.setExtras(QStringList{folderItem} + titles);
    second.setExtras(QStringList{folderItem, nothingItem} + titles);
    first.setCurrentIndex(titles.empty() ? 0 : first.count() - static_cast<int>(titles.size()));
    second.chooseExtra(NoSource + (titles.size() > 1 ? 2 : 0));
    for (const GeneratorBox* box : {&first, &second})
        box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 24);
}

void RangePage::showExperiment(OpenedExperiment experiment)
{
    m_experiment = std::move(experiment);
    resetForGame();
}

void RangePage::onSourceChosen(Side& side)
{
    if (side.choice->extra() == FolderSource) {
        side.folder = askFolder(this, "Choose a folder of levels");
        if (side.folder.empty() && &side == m_sides.data())
            side.choice->setCurrentIndex(0);
        else if (side.folder.empty())
            side.choice->chooseExtra(NoSource);
    }
    sample(side);
}

void RangePage::sample(Side& side)
{
    m_caption->setText((m_experimentSamples.empty()
                            ? ""
                            : "The lists A and B end with the conditions of “" + m_experiment.title + "”. ") +
                       "The pink dot is the level that you are editing.");
    const auto condition =
        side.choice->currentIndex() - side.choice->count() + std::ssize(m_experimentSamples);
    m_gallery->setPlaceholder("Click a cell to see its levels, or an empty one to generate there.");
    setRole(m_caption, "muted");
    if (const auto entry = side.choice->entry())
        side.source.sampleGenerator(*entry, *m_sampledSize, m_count->value());
    else if (condition >= 0)
        side.source.sampleExperiment(m_document.game(), m_experimentSamples[condition]);
    else if (side.choice->extra() == FolderSource)
        side.source.sampleFolder(m_document.game(), side.folder);
    else
        side.source.clear();
    redraw();
}

void RangePage::sampleAll()
{
    m_sampledSize = m_document.sketch().size();
    for (Side& side : m_sides)
        sample(side);
}

void RangePage::redraw()
{
    RangeView view{.game = &m_document.game(), .logarithmic = m_colour->currentIndex() == 0};
    std::vector<std::span<const double>> everything;
    if (m_check.analysis() && m_check.analysis()->playable()) {
        view.marker = m_check.analysis()->metrics;
        everything.emplace_back(view.marker);
    }
    for (const Side& side : m_sides) {
        for (size_t i = 0; side.source.sample() && i < side.source.sample()->playable.size(); ++i)
            everything.emplace_back(side.source.sample()->playable[i].analysis.metrics);
    }
    const RangeGrid empty =
        RangeGrid::covering(*view.game, {m_xMetric->currentIndex(), m_yMetric->currentIndex()}, everything);
    for (int i = 0; i < std::ssize(m_sides); ++i) {
        const std::optional<RangeSample>& sample = m_sides[i].source.sample();
        if (sample) {
            view.titles.push_back((i == 0 ? "A. " : "B. ") + sample->title);
            view.grids.push_back(sample->countedInto(empty));
        }
        m_figures->showColumn(i, sample ? &*sample : nullptr, sample ? &view.grids.back() : nullptr);
    }
    const bool compares = view.grids.size() == 2;
    view.difference = compares && m_arrangement->currentIndex() == 1;
    if (!m_chosen.empty())
        view.chosen = empty.cellOf(m_chosen);
    m_arrangement->setEnabled(compares);
    m_colour->setEnabled(!view.difference);
    m_sample->setText(busy() ? "Stop" : "Sample");
    m_progress->setValue(
        busy() ? qRound(100 * std::min(m_sides[0].source.progress(), m_sides[1].source.progress())) : 0);
    if (!view.grids.empty())
        m_plot->showView(std::move(view));
}

void RangePage::openCell(int heatmap, Cell cell)
{
    constexpr int mostShown = 60;
    constexpr int generatedCount = 12;

    const RangeView& view = m_plot->view();
    const RangeGrid& grid = view.grids.front();
    m_chosen.assign(m_document.game().metricCount(), 0);
    m_chosen[grid.x().metric] = grid.x().centre(cell.x);
    m_chosen[grid.y().metric] = grid.y().centre(cell.y);

    std::vector<Suggestion> levels;
    int total = 0;
    m_origins.clear();
    for (int i = heatmap; i <= (view.difference ? 1 : heatmap) && m_sides[i].source.sample(); ++i) {
        for (const CheckedLevel& level : m_sides[i].source.sample()->playable) {
            if (grid.cellOf(level.analysis.metrics) == cell && ++total <= mostShown) {
                levels.push_back({level});
                m_origins.push_back(m_sides[i].source.origin());
            }
        }
    }
    m_suggester.abandon();
    m_gallery->setLevels(m_document.game(), std::move(levels));
    setRole(m_caption, "muted");
    const auto& entry = m_sides[heatmap].source.entry() ? m_sides[heatmap].source.entry()
                                                        : m_sides[1 - heatmap].source.entry();
    if (total > 0) {
        m_caption->setText(qt(counted(total, "level")) +
                           " in this cell. Click one to add it to the project.");
    } else if (entry) {
        Targets targets{grid.x().target(cell.x)};
        if (grid.y().metric != grid.x().metric)
            targets.push_back(grid.y().target(cell.y));
        m_caption->setText("Generating for this empty cell…");
        m_suggester.start(*entry, {.sketch = Sketch(*m_sampledSize),
                                   .targets = targets,
                                   .count = generatedCount,
                                   .seed = freshSeed(),
                                   .effort = Suggester::interactiveEffort});
    } else {
        m_caption->setText("This cell is empty. Choose a generator as A or B to generate here.");
    }
    redraw();
}

void RangePage::addToProject(int index)
{
    if (m_gallery->levels()[index].level == m_document.sketch().level)
        return;
    const Origin origin = m_origins.empty() ? m_suggester.origin() : m_origins[index];
    m_document.insertLevels(
        "Add level", {{m_document.unusedName(), Sketch(m_gallery->levels()[index].level), {}, {}, origin}});
    emit reported("Added “" + qt(m_document.current().name) +
                  "” to the project. It is open on the Design page.");
}

void RangePage::exportPlot()
{
    const auto path =
        askFileToSave(this, "Export the range",
                      {{"PNG image", {".png"}}, {"PDF document", {".pdf"}}, {"CSV table", {".csv"}}},
                      qt(m_document.game().name()) + " range");
    if (path.empty())
        return;
    const std::string extension = extensionOf(path);
    const std::string bytes = extension == ".csv"   ? rangeCsv(m_plot->view())
                              : extension == ".pdf" ? m_plot->toPdf().toStdString()
                              : extension == ".png" ? m_plot->toPng().toStdString()
                                                    : "";
    const auto write = [&](const ExecutionContext&) {
        if (bytes.empty())
            throw InputError("{}: the plot could not be made as \"{}\"; use .png, .pdf or .csv",
                             path.string(), extension);
        writeFile(path, bytes);
    };
    if (runAndWait(this, "Exporting…", "Could not export", write))
        emit reported("Exported " + qt(path.string()));
}

} // namespace tilewright::ui
