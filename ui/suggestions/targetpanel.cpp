#include "ui/suggestions/targetpanel.h"

#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/suggestions/countboxes.h"
#include "ui/suggestions/rangeslider.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>

namespace tilewright::ui {
namespace {

QDoubleSpinBox* makeEndBox(const MetricInfo& metric, const QString& end)
{
    auto* box = new QDoubleSpinBox;
    box->setObjectName(qt(metric.name) + "." + end);
    box->setAccessibleName(qt(metric.title) + ", " + end + " end");
    box->setToolTip(plainTip(box->accessibleName()));
    box->setDecimals(metric.whole ? 0 : 2);
    box->setKeyboardTracking(false);
    box->setFixedWidth(box->fontMetrics().horizontalAdvance("0000") + 24);
    return box;
}

} // namespace

TargetPanel::TargetPanel(Document& document, QWidget* beside)
    : m_document(document)
    , m_grid(new QGridLayout)
    , m_legend(makeLabel({}, "muted"))
{
    m_grid->setSpacing(4);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeRow({makeLabel("Targets", "heading"), m_legend, nullptr, beside}));
    m_legend->setObjectName("targetLegend");
    layout->addLayout(m_grid);
    auto* counts = new CountBoxes(document);
    layout->addWidget(counts);
    connect(counts, &CountBoxes::edited, this, &TargetPanel::setTarget);
    connect(&document, &Document::projectReplaced, this, &TargetPanel::listMetrics);
    connect(&document, &Document::currentChanged, this, &TargetPanel::showTargets);
    listMetrics();
}

std::array<QWidget*, 4> TargetPanel::Row::widgets() const
{
    return {enabled, slider, low, high};
}

void TargetPanel::setRanges(std::optional<MetricRanges> ranges)
{
    m_ranges = std::move(ranges);
    showTargets();
}

void TargetPanel::listMetrics()
{
    deleteWidgetsOf(*m_grid, this);
    m_rows.clear();
    m_unticked.clear();
    for (int metric = 0; metric < m_document.game().metricCount(); ++metric)
        addRow(metric);
    setRanges(std::nullopt);
}

void TargetPanel::addRow(int metric)
{
    const MetricInfo& info = m_document.game().info().metrics[metric];
    const Row row{new QCheckBox(qt(info.title).replace('&', "&&")), new RangeSlider(info.whole),
                  makeEndBox(info, "low"), makeEndBox(info, "high")};
    m_rows.push_back(row);
    row.enabled->setObjectName(qt(info.name));
    row.enabled->setToolTip(plainTip(qt(info.description)));
    row.slider->setObjectName(qt(info.name) + ".slider");
    int column = 0;
    for (QWidget* widget : row.widgets())
        m_grid->addWidget(widget, metric, column++);

    connect(row.enabled, &QCheckBox::clicked, this, [this, metric, row](bool enabled) {
        // The boxes show the whole reached range until now. A first target starts in its lower middle.
        const auto along = [&row](double share) {
            return std::round(std::lerp(row.low->value(), row.high->value(), share));
        };
        m_document.endGesture();
        if (!enabled)
            m_unticked[metric] = {row.low->value(), row.high->value()};
        const Range range =
            m_unticked.contains(metric) ? m_unticked.at(metric) : Range{along(0.2), along(0.4)};
        setTarget(metric, enabled ? std::optional(range) : std::nullopt);
        m_document.endGesture();
    });
    connect(row.slider, &RangeSlider::edited, this,
            [this, metric](Range range) { setTarget(metric, range); });
    connect(row.slider, &RangeSlider::released, this, [this] {
        m_document.endGesture();
        showTargets();
    });
    connect(row.low, &QDoubleSpinBox::valueChanged, this, [this, metric, row](double low) {
        setTarget(metric, Range{low, std::max(low, row.high->value())});
    });
    connect(row.high, &QDoubleSpinBox::valueChanged, this, [this, metric, row](double high) {
        setTarget(metric, Range{std::min(high, row.low->value()), high});
    });
    for (const QDoubleSpinBox* box : {row.low, row.high})
        connect(box, &QDoubleSpinBox::editingFinished, this, [this] { m_document.endGesture(); });
}

void TargetPanel::showTargets()
{
    // The slider goes somewhat past what was reached, since the solver's search can often get there.
    constexpr double headroom = 1.25;

    const Targets& targets = m_document.current().targets;
    const Size size = m_document.sketch().size();
    // What was reached at another size says little about this one.
    const bool knowsReach = m_ranges && (m_ranges->ofExamples || m_ranges->size == size);
    m_legend->setText("for " + qt(toString(size)) +
                      (!knowsReach            ? ""
                       : m_ranges->ofExamples ? "; band: the examples"
                                              : "; band: seen so far"));
    for (int metric = 0; metric < std::ssize(m_rows); ++metric) {
        const Row& row = m_rows[metric];
        const std::optional<Range> reached =
            m_ranges ? std::optional(m_ranges->metrics[metric]) : std::nullopt;
        const auto target = std::ranges::find(targets, metric, &Target::metric);
        const std::optional<Range> value =
            target == targets.end() ? std::nullopt : std::optional(target->range);
        Range bounds = m_document.game().metricBounds(metric, size);
        bounds.high = std::max(bounds.low, bounds.high);
        // Levels spread to both sides of their examples' values.
        const double highest = metric == m_document.game().info().difficultyMetric ? bounds.high
                               : !reached                                          ? size.area()
                               : m_ranges->ofExamples                              ? 2.5 * reached->high + 5
                                                                                   : reached->high;
        const Range usual{bounds.low, bounds.clamp(std::round(highest))};
        // A level larger than the trained size has room for more.
        const double growth = m_ranges ? std::max(1.0, 1.0 * size.area() / m_ranges->size.area()) : 1;
        const Range shown = value.value_or(m_unticked.contains(metric) ? m_unticked.at(metric) : usual);

        const bool needsRow = !m_document.game().info().metrics[metric].minor ||
                              (value && !CountBoxes::canShow(m_document.game(), *target));
        for (QWidget* widget : row.widgets())
            widget->setVisible(needsRow);
        row.enabled->setChecked(value.has_value());
        row.slider->setValue(value);
        if (!row.slider->dragging())
            row.slider->setScale(
                {bounds.low, bounds.clamp(std::max(std::ceil(usual.high * growth * headroom), shown.high))},
                knowsReach ? reached : std::nullopt);
        row.slider->setToolTip(!knowsReach
                                   ? "Drag to set the target"
                                   : QString(m_ranges->ofExamples
                                                 ? "The examples have %1 to %2"
                                                 : "The band is what this generator has reached: %1 to %2")
                                         .arg(reached->low)
                                         .arg(reached->high));
        for (const auto& [box, end] : {std::pair(row.low, shown.low), {row.high, shown.high}}) {
            const QSignalBlocker quiet(box);
            box->setRange(std::min(bounds.low, shown.low), std::max(bounds.high, shown.high));
            box->setValue(end);
            box->setEnabled(value.has_value());
        }
    }
}

void TargetPanel::setTarget(int metric, std::optional<Range> range)
{
    Targets targets = m_document.current().targets;
    std::erase_if(targets, [metric](const Target& target) { return target.metric == metric; });
    if (range)
        targets.insert(std::ranges::lower_bound(targets, metric, {}, &Target::metric), {metric, *range});
    m_document.setTargets(std::move(targets));
}

} // namespace tilewright::ui
