"""Runs the rules over one job."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from decimal import localcontext
from itertools import product

from ...checks.comparing import Expectation
from ...model import Document, Filing, Inputs, Report
from ...model.worksheet import worksheet_type
from ...part98.gases import EXACT
from ...plugin.finding import Finding
from ...reading.reader import read
from ...reading.reserve import with_reserve
from ...reading.sources import Failure, Source, unreadable
from ..config.settings import Settings
from ..evidence.figures import evidence_of
from ..findings.pipeline import Pipeline
from ..rules.calling import Call, RuleResults, make_calls
from ..rules.ruleset import RuleSet
from .job import Job
from .result import FileResult, LintResult

#: A method of the rules, the path that its findings belong to, and its arguments.
_Request = tuple[str, str, *tuple[Document | Filing, ...]]


class JobRun:
    """One job, checked. Until `finish`, its findings still hold their nodes and fixes.

    `documents` and `filings` hold every file that was read, the job's partners and worksheet too.
    """

    def __init__(self, job: Job, rules: RuleSet, settings: Settings, *, wait: bool = False) -> None:
        """If it is to `wait`, it does nothing until it is given to `check_together`."""
        self._job = job
        self._parsed = {document.path: document for document in job.parsed}
        self._rules = rules
        self._settings = settings
        self.result = LintResult(failures=list(job.failures))
        self.documents: dict[str, Document] = {}
        self.filings: dict[str, Filing] = {}
        #: By path and rule, the subparts of which something was not checked; None may be any.
        self.gaps: defaultdict[tuple[str, str], set[str | None]] = defaultdict(set)
        self._sources_read: list[tuple[Source, Document]] = []
        self._files: dict[str, FileResult] = {}
        self._expectations: list[tuple[Call, Expectation]] = []
        self._asked = {source.path for source in job.sources}
        if not wait:
            self.check_together([self])

    @staticmethod
    def check_together(runs: Sequence[JobRun]) -> None:
        """Take each step for all the runs before the next, which is quicker than run by run."""
        with localcontext(EXACT):
            JobRun._check(runs)
        for run in runs:
            run._settle()

    def _settle(self) -> None:
        raw, pastes = self.result.findings, self._settings.pastes
        self.result.findings = self.pipeline.settle(raw, fixable=self._asked, pastes=pastes)
        self.merger = self.pipeline.merger

    def keep_apart(self, findings: Collection[Finding]) -> None:
        """Undo any merge that involves one of these findings."""
        with localcontext(EXACT):
            self.merger.keep_apart(findings)
        self.result.findings = list(self.merger.standing)

    @staticmethod
    @with_reserve
    def _check(runs: Sequence[JobRun]) -> None:
        for run in runs:
            run._read()
        for run in runs:
            run._model()
        for step in (JobRun._on_documents, JobRun._on_filings, JobRun._on_pairs):
            asked = [(run, each) for run in runs for each in step(run)]
            callers = [run.pipeline.caller(*each) for run, each in asked]
            make_calls(callers)
            for (run, each), caller in zip(asked, callers, strict=True):
                run._keep(run.pipeline.collect(caller, *each), *each[1:])
        for run in runs:
            run._finish_pairs()

    def _read(self) -> None:
        for source in (*self._job.sources, *self._job.partners):
            try:
                document = self._parsed.get(source.path) or read(source)
            except OSError as error:
                if source.path in self._asked:
                    self.result.failures.append(unreadable(source.path, error))
            else:
                self._sources_read.append((source, document))

    def _model(self) -> None:
        job = self._job
        for source, document in self._sources_read:
            self._open(source, document)
        reports = [filing for filing in self.filings.values() if isinstance(filing, Report)]
        inputs = next((f for f in self.filings.values() if isinstance(f, Inputs)), None)
        if inputs and reports:
            inputs.report = reports[0]
        if job.worksheet and reports:
            self._open_worksheet(job.worksheet, reports[0])
        files = self.documents.values(), self.filings.values()
        self.pipeline = Pipeline(self._rules, *files, hide_inputs=self._settings.hide_inputs)
        self._reports, self._inputs = reports, inputs
        self._pairs = [report for report in reports if inputs and not inputs.contradicts(report)]

    def _open(self, source: Source, document: Document) -> None:
        if document.kind == "foreign" and (self._settings.skip_foreign or not source.named):
            self.result.passed_over += 1
            return
        model = Report if document.kind == "report" else Inputs
        filing = model(document, self._settings.schema) if document.root else None
        if filing:
            filing.public, filing._tries_remedies = self._settings.public, self._settings.trials
        self._enter(document, filing)
        if filing is None:
            self._note(document.path, "everything: the file could not be read as an e-GGRT file")
        elif source.path not in self._asked:
            self._note(source.path, "the file on its own: it was read only as another's partner")

    def _open_worksheet(self, source: Source, report: Report) -> None:
        try:
            worksheet = worksheet_type().read(source)
        except OSError as error:
            self.result.failures.append(unreadable(source.path, error))
            return
        subpart = report.subpart(worksheet.letter)
        if subpart is None:
            message = (
                f"a worksheet is for Subpart {worksheet.letter}, which {report.path} does not have"
            )
            self.result.failures.append(Failure(source.path, message))
            return
        worksheet.belongs_to(report, subpart)
        self._enter(worksheet.document, worksheet)

    def _enter(self, document: Document, filing: Filing | None) -> None:
        path = document.path
        self.documents[path] = document
        self._files[path] = file = FileResult(path, document.kind)
        self.result.files.append(file)
        if filing:
            self.filings[path] = filing
            file.facility, file.year = filing.facility, filing.year
        if ignored := self._rules.ignored_in(path):
            self._note(path, f"{', '.join(ignored)}: ignored for this file in the config")
        if self._settings.overview:
            from .overview import overview_of

            file.overview = overview_of(document, filing)

    def _note(self, path: str, note: str) -> None:
        self._files[path].not_checked.append(note)

    def _on_documents(self) -> Iterator[_Request]:
        for source in self._job.sources:
            if document := self.documents.get(source.path):
                yield "check_document", source.path, document

    def _on_filings(self) -> Iterator[_Request]:
        for source in self._job.sources:
            if filing := self.filings.get(source.path):
                yield "check" if isinstance(filing, Report) else "check_inputs", source.path, filing

    def _on_pairs(self) -> Iterator[_Request]:
        for report in self._pairs:
            assert self._inputs is not None
            asked = report if report.path in self._asked else self._inputs
            yield "check_pair", asked.path, report, self._inputs

    def _finish_pairs(self) -> None:
        job, reports, inputs, pairs = self._job, self._reports, self._inputs, self._pairs
        if len(pairs) > 1:
            # The inputs file met several reports, and a fault in it is still one fault.
            unique = {
                (f.rule, f.path, f.node, f.offset, f.message): f for f in self.result.findings
            }
            self.result.findings = list(unique.values())
        if inputs and not pairs and inputs.path in self._asked:
            why = self._why_alone(job, "report")
            self._note(inputs.path, f"its units, fuels and emissions against the report: {why}")
        for report in reports:
            if not pairs and report.path in self._asked and _leaves_inputs_out(report):
                why = self._why_alone(job, "inputs file")
                self._note(
                    report.path, f"its inputs, and the emissions that follow from them: {why}"
                )

    def _why_alone(self, job: Job, lacking: str) -> str:
        if job.rivals:
            names = ", ".join(job.rivals)
            return f"the pair is ambiguous ({names}); name the two files that belong together"
        if sum(isinstance(filing, Report | Inputs) for filing in self.filings.values()) > 1:
            return f"the {lacking} is of another facility or year"
        if len(job.sources) + len(job.partners) > 1:
            return f"the {lacking} could not be read"
        return f"no {lacking} of this facility and year was given or found beside it"

    def _keep(self, results: RuleResults, path: str, *subjects: Document | Filing) -> None:
        file = self._files[path]
        self.result.findings += results.findings
        self._expectations += results.expectations
        self.result.failures += [Failure(path, crash) for crash in results.crashes]
        listed = (each.note for each in results.notes if not each.in_evidence)
        file.not_checked = list(dict.fromkeys([*file.not_checked, *listed]))
        for subject, note in product(subjects, results.notes):
            self.gaps[subject.path, note.rule].add(note.subpart)

    def finish(self) -> LintResult:
        """Locate the findings, and return a result that holds nothing of the parsed files."""
        order = {path: place for place, path in enumerate(self.documents)}

        def position(finding: Finding) -> tuple[int, int, int, str]:
            return order[finding.path], finding.line, finding.column, finding.rule

        if self._settings.evidence:
            self._add_evidence()
        if self._settings.contents:
            self._add_contents()
        self.pipeline.finish(self.result.findings)
        self.pipeline.placer.close(self.result)
        self.result.findings.sort(key=position)
        return self.result

    def release(self) -> None:
        """Free what was read, sooner than the collector would. Nothing may use it afterwards."""
        if not self._parsed:  # or some of it is the caller's
            for filing in self.filings.values():
                filing._release()

    def _add_contents(self) -> None:
        from .contents import contents_of

        hide = self._settings.hide_inputs
        for path, filing in self.filings.items():
            if path in self._asked:
                self._files[path].contents = contents_of(filing, hide_inputs=hide)

    def _add_evidence(self) -> None:
        for path, report in self.filings.items():
            if isinstance(report, Report) and path in self._asked:
                compared, narrowed = self._rules.in_force(path, self._expectations)
                with localcontext(EXACT):
                    self._files[path].evidence = evidence_of(
                        report,
                        compared,
                        narrowed=narrowed,
                        brief=self._settings.brief_evidence,
                        secret=self.pipeline.secret,
                    )
        self._expectations = []


def _leaves_inputs_out(report: Report) -> bool:
    marked = report.named("UseIvtIndicator") or report.named("FuelInputsId")
    return bool(marked) and any(u.ivt_fuels for part in report.subparts for u in part.units)
