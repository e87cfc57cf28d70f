#include "ui/suggestions/explorer.h"

#include "core/craft/hardness.h"
#include "core/text.h"
#include "generators/elites/exploring.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>

#include <cmath>

namespace tilewright::ui {
namespace {

constexpr QSize explorerPicture(104, 84);

/// Up to five equal spans of whole numbers that hold all the values of a metric.
class Spans
{
public:
    Spans(std::span<const CheckedLevel> levels, int metric) : m_metric(metric)
    {
        constexpr double most = 5;
        Range range{valueOf(levels.front()), valueOf(levels.front())};
        for (const CheckedLevel& level : levels)
            range = range.including(valueOf(level));
        m_low = range.low;
        m_width = std::ceil((range.high - range.low + 1) / most);
        m_count = static_cast<int>((range.high - m_low) / m_width) + 1;
    }

    int count() const { return m_count; }
    int indexOf(const CheckedLevel& level) const
    {
        return static_cast<int>((valueOf(level) - m_low) / m_width);
    }

    QStringList labels() const
    {
        QStringList texts;
        for (int i = 0; i < m_count; ++i) {
            const double from = m_low + i * m_width;
            texts << QString::number(from) + (m_width > 1 ? "–" + QString::number(from + m_width - 1) : "");
        }
        return texts;
    }

private:
    double valueOf(const CheckedLevel& level) const { return std::floor(level.analysis.metrics[m_metric]); }

    int m_metric;
    double m_low = 0;
    double m_width = 1;
    int m_count = 1;
};

} // namespace

Explorer::Explorer(Document& document, std::function<Request()> wish, QWidget* parent)
    : QDialog(parent)
    , m_document(document)
    , m_wish(std::move(wish))
    , m_art(document.game())
    , m_axes{makeComboBox("exploreAcross"), makeComboBox("exploreDown")}
    , m_table(new QTableWidget)
    , m_status(makeParagraph("muted", "exploreStatus"))
{
    setObjectName("explorer");
    setWindowTitle("Explore");
    setAttribute(Qt::WA_DeleteOnClose);
    resizeWithinScreen(*this, 660, 590);
    m_art.useMapArt(document.shownMapArt());
    listMetrics(m_axes[0], document.game(), 0);
    listMetrics(m_axes[1], document.game(), hardnessMetric(document.game()));
    m_axes[0]->setToolTip("What the columns differ in");
    m_axes[1]->setToolTip("What the rows differ in");
    m_table->setObjectName("exploreGrid");
    m_table->setIconSize(explorerPicture);
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setTabKeyNavigation(false);
    m_table->horizontalHeader()->setDefaultSectionSize(explorerPicture.width() + 10);
    m_table->verticalHeader()->setDefaultSectionSize(explorerPicture.height() + 8);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeRow({makeLabel("Across"), m_axes[0], makeLabel("Down"), m_axes[1], nullptr}));
    layout->addWidget(m_table, 1);
    layout->addWidget(m_status);

    m_pause.setSingleShot(true);
    m_pause.setInterval(300);
    connect(&m_pause, &QTimer::timeout, this, &Explorer::search);
    for (const QComboBox* axis : m_axes)
        connect(axis, &QComboBox::currentIndexChanged, this, &Explorer::search);
    connect(m_table, &QTableWidget::cellClicked, this, &Explorer::take);
    connect(m_table, &QTableWidget::cellActivated, this, &Explorer::take);
    connect(&document, &Document::currentChanged, this, &Explorer::followDocument);
    connect(&document, &Document::projectReplaced, this, [this] {
        m_background.abandon();
        m_pause.stop();
        m_document.disconnect(this);
        close();
    });
    connect(&m_background, &BackgroundTask::busyChanged, this, &Explorer::showLevels);
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        m_levels.clear();
        QTimer::singleShot(0, this, [this, message] { m_status->setText(message); });
    });
    search();
}

void Explorer::followDocument()
{
    const Sketch& sketch = m_document.sketch();
    const bool isOneOfOurs = std::ranges::count(m_levels, sketch.level, &CheckedLevel::level) > 0;
    if (sketch.locks != m_sketch.locks || (sketch.level != m_sketch.level && !isOneOfOurs))
        m_pause.start();
}

void Explorer::search()
{
    Request request = m_wish();
    request.seed = freshSeed();
    request.targets.clear();
    m_sketch = m_document.sketch();
    m_levels.clear();
    m_background.start([this, request, game = &m_document.game(),
                        axes = std::array{m_axes[0]->currentIndex(), m_axes[1]->currentIndex()}](
                           const BackgroundTask::Context& context) {
        const auto add = [&](const std::vector<CheckedLevel>& levels) {
            context.post([this, levels] {
                m_levels.insert(m_levels.end(), levels.begin(), levels.end());
                showLevels();
            });
        };
        const Level& own = request.sketch.level;
        if (const Analysis analysis = game->analyse(own, Budget::quick(), context.execution.stop);
            analysis.playable())
            add({{own, analysis}});
        elites::explore(*game, request, axes, std::span(&own, 1), context.execution, add);
    });
}

void Explorer::showLevels()
{
    m_table->clear();
    m_shown.clear();
    if (!m_levels.empty()) {
        const Spans across(m_levels, m_axes[0]->currentIndex());
        const Spans down(m_levels, m_axes[1]->currentIndex());
        m_table->setColumnCount(across.count());
        m_table->setRowCount(down.count());
        m_table->setHorizontalHeaderLabels(across.labels());
        m_table->setVerticalHeaderLabels(down.labels());
        for (const CheckedLevel& level : m_levels) {
            if (!m_shown.try_emplace({down.indexOf(level), across.indexOf(level)}, level.level).second)
                continue;
            auto* item = new QTableWidgetItem(
                untintedIcon(QPixmap::fromImage(m_art.thumbnail(level.level, explorerPicture))), {});
            QStringList lines(level.level == m_sketch.level ? 1 : 0, "Your level");
            for (const QComboBox* axis : m_axes)
                lines << axis->currentText() + ": " +
                             QString::number(level.analysis.metrics[axis->currentIndex()]);
            item->setToolTip(plainTip(lines.join('\n')));
            m_table->setItem(down.indexOf(level), across.indexOf(level), item);
            item->setSelected(level.level == m_sketch.level);
        }
    }
    m_status->setText(m_background.busy()
                          ? "Breeding levels from yours…"
                          : qt(counted(std::ssize(m_shown), "level")) +
                                ". Click one to take it. The grid follows your edits and locks.");
}

void Explorer::take(int row, int column)
{
    const auto found = m_shown.find({row, column});
    if (found != m_shown.end() && found->second.size() == m_document.sketch().size())
        m_document.paint("Apply suggestion", found->second);
}

} // namespace tilewright::ui
