export function createClient(baseUrl) {
  async function request(method, path, data) {
    const body = data && JSON.stringify(data);
    const response = await fetch(new URL(path, baseUrl), { method, body });
    if (!response.ok) throw new Error(`${method} ${path} failed with ${response.status}`);
    return response.json();
  }

  return {
    create: (question, options) => request('POST', '/polls', { question, options }),
    vote: (id, label, voter) => request('POST', `/polls/${id}`, { label, voter }),
    results: (id) => request('GET', `/polls/${id}`),
  };
}
