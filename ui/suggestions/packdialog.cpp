#include "ui/suggestions/packdialog.h"

#include "core/error.h"
#include "ui/common/gallery.h"
#include "ui/common/lineplot.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/suggestions/suggester.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace tilewright::ui {

PackDialog::PackDialog(ModelLibrary& library, LibraryEntry entry, Size size, Parameters parameters,
                       QWidget* parent)
    : QDialog(parent)
    , m_library(library)
    , m_entry(std::move(entry))
    , m_parameters(std::move(parameters))
    , m_count(makeSpinBox("packCount", 2, 500, 10))
    , m_width(makeSpinBox("packWidth", 1, m_entry.game->info().largestSize.width, size.width))
    , m_height(makeSpinBox("packHeight", 1, m_entry.game->info().largestSize.height, size.height))
    , m_metric(makeComboBox("packMetric"))
    , m_first(makeSpinBox("packFirst", 0, 100'000, 0))
    , m_last(makeSpinBox("packLast", 0, 100'000, 0))
    , m_shape(makeComboBox("packShape", {"Steady", "Slow start", "Fast start", "Waves"}))
    , m_plot(new LinePlot("packPlot"))
    , m_gallery(new Gallery("packLevels", Gallery::Shape::Strip))
    , m_status(makeParagraph("muted", "packStatus"))
    , m_buttons(makeDialogButtons(this, "Add to Project"))
{
    setWindowTitle("Generate a Pack");
    resize(820, 520);
    listMetrics(m_metric, *m_entry.game, 0);
    m_gallery->setFixedHeight(150);
    connect(m_buttons->addButton("Generate Again", QDialogButtonBox::ResetRole), &QPushButton::clicked, this,
            &PackDialog::generate);

    auto* form = new QFormLayout;
    form->addRow("&Levels", m_count);
    form->addRow("&Width", m_width);
    form->addRow("&Height", m_height);
    form->addRow("&Difficulty is", m_metric);
    form->addRow("&First level", m_first);
    form->addRow("L&ast level", m_last);
    form->addRow("C&urve", m_shape);
    auto* top = new QHBoxLayout;
    top->addLayout(form);
    top->addWidget(m_plot, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top, 1);
    layout->addWidget(m_gallery);
    layout->addWidget(m_status);
    layout->addWidget(m_buttons);

    for (QSpinBox* box : {m_count, m_width, m_height, m_first, m_last}) {
        box->setKeyboardTracking(false);
        connect(box, &QSpinBox::valueChanged, this, &PackDialog::generate);
    }
    connect(m_shape, &QComboBox::currentIndexChanged, this, &PackDialog::generate);
    connect(m_metric, &QComboBox::currentIndexChanged, this, &PackDialog::suggestEnds);
    connect(&m_background, &BackgroundTask::busyChanged, this, &PackDialog::showProgress);
    connect(&m_background, &BackgroundTask::failed, this,
            [this](const QString& message) { m_failure = sentence(message.toStdString()) + "."; });
    suggestEnds();
}

std::vector<ProjectLevel> PackDialog::levels() const
{
    std::vector<ProjectLevel> result;
    for (const PackLevel& level : m_pack) {
        const int metric = level.target.metric;
        const QString value =
            withUnit(m_entry.game->info().metrics[metric], level.suggestion.analysis.metrics[metric]);
        const QString name = QString("Pack %1: %2").arg(result.size() + 1).arg(value);
        result.push_back({name.toStdString(),
                          Sketch(level.suggestion.level),
                          {level.target},
                          {},
                          m_entry.originWith(level.seed)});
    }
    return result;
}

void PackDialog::keyPressEvent(QKeyEvent* event)
{
    // Enter ends a number. It must not also accept a pack that has only just begun.
    if (!m_background.busy() || (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter))
        QDialog::keyPressEvent(event);
}

DifficultyCurve PackDialog::curve() const
{
    return {m_metric->currentIndex(), static_cast<double>(m_first->value()),
            static_cast<double>(m_last->value()), static_cast<CurveShape>(m_shape->currentIndex()),
            m_count->value()};
}

void PackDialog::suggestEnds()
{
    const Size size{m_width->value(), m_height->value()};
    m_background.start([this, metric = m_metric->currentIndex(),
                        size](const BackgroundTask::Context& context) {
        if (const auto problem = m_entry.game->sizeProblem(size))
            throw InputError("{}", *problem);
        const Range bounds = m_entry.game->metricBounds(metric, size);
        const auto ranges = m_library.load(m_entry).generator().reachNear(size);
        // Without a model to ask, difficulty seldom gets beyond this.
        constexpr double usualDifficulty = 70;
        const double guess = metric == m_entry.game->info().difficultyMetric ? usualDifficulty : size.area();
        const Range reached{
            bounds.low,
            bounds.clamp(ranges ? ranges->metrics[metric].high * (ranges->ofExamples ? 3 : 1) : guess)};
        // The longest solutions are freaks, but the whole range of difficulty is of use.
        const auto [from, to] = metric == m_entry.game->info().difficultyMetric       ? Range{0.35, 0.85}
                                : m_entry.game->info().metrics[metric].higherIsEasier ? Range{0.95, 0.2}
                                                                                      : Range{0.05, 0.5};
        context.post([this, ends = Range{std::lerp(reached.low, reached.high, from),
                                         std::lerp(reached.low, reached.high, to)}] {
            for (const auto& [box, value] : {std::pair(m_first, ends.low), {m_last, ends.high}}) {
                const QSignalBlocker quiet(box);
                box->setValue(qRound(value));
            }
            generate();
        });
    });
}

void PackDialog::generate()
{
    m_pack.clear();
    m_failure.clear();
    m_gallery->setLevels(*m_entry.game, {});
    const Request base{.sketch = Sketch(Size{m_width->value(), m_height->value()}),
                       .seed = freshSeed(),
                       .parameters = m_parameters,
                       .effort = Suggester::interactiveEffort};
    m_background.start([this, base, wanted = curve()](const BackgroundTask::Context& context) {
        generatePack(m_library.load(m_entry).generator(), base, wanted, context.execution,
                     [&](const PackLevel& level) {
                         context.post([this, level] {
                             m_pack.push_back(level);
                             m_gallery->append(level.suggestion);
                             showProgress();
                         });
                     });
    });
    showProgress();
}

void PackDialog::showProgress()
{
    const DifficultyCurve wanted = curve();
    Series asked{"Asked for"};
    for (int i = 0; i < wanted.levels; ++i)
        asked.points << QPointF(i + 1, wanted.targetAt(*m_entry.game, i).range.low);
    Series found{"Found", {}, Series::Style::Dots};
    for (const PackLevel& level : m_pack)
        found.points << QPointF(level.index + 1, level.suggestion.analysis.metrics[level.target.metric]);
    m_plot->showSeries({asked, found}, "Level", m_metric->currentText());

    const auto missed =
        std::ranges::count_if(m_pack, [](const PackLevel& level) { return level.suggestion.distance > 0; });
    QString status = QString(m_background.busy() ? "%1 of %2 so far" : "Found %1 of %2")
                         .arg(m_pack.size())
                         .arg(wanted.levels);
    if (missed > 0)
        status += QString("; %1 off the curve, shown dashed").arg(missed);
    m_status->setText(m_failure.isEmpty() ? status + "." : m_failure);
    setRole(m_status, missed > 0 || !m_failure.isEmpty() ? "warning" : "muted");
    QPushButton* add = m_buttons->button(QDialogButtonBox::Ok);
    add->setEnabled(!m_pack.empty());
    add->setText(m_background.busy() ? QString("Add %1 So Far").arg(m_pack.size()) : "Add to Project");
}

} // namespace tilewright::ui
