export interface Job {
  id: string;
  needs: string[];
  steps: string[];
}

export function order(jobs: Job[]): Job[] {
  const byId = new Map(jobs.map((job) => [job.id, job]));
  const seen = new Set<string>();
  const sorted: Job[] = [];

  function visit(job: Job): void {
    if (seen.has(job.id)) {
      return;
    }
    seen.add(job.id);
    for (const need of job.needs) {
      visit(byId.get(need)!);
    }
    sorted.push(job);
  }

  jobs.forEach(visit);
  return sorted;
}
