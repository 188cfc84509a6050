<main><h1>Winnow</h1></main>
