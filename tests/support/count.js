// Ends a run with one plain line of counts.
export default class Count {
  counts = { passed: 0, failed: 0 };

  onTestEnd(test) {
    this.counts[test.ok() ? "passed" : "failed"]++;
  }

  onEnd() {
    console.log(`${this.counts.passed} passed, ${this.counts.failed} failed`);
  }
}
