// The page's own words. The English ones stand in index.html, on the elements that have `data-word`.

const SPANISH = {
  motto: "Un front end para el C de un primer curso, y un taller de gramáticas",
  program: "Programa",
  grammar: "Gramática",
  examples: "Ejemplos…",
  link: "Copiar enlace",
  copied: "Copiado",
  save: "Guardar",
  messages: "Mensajes",
  tree: "Árbol",
  noErrors: "Sin errores.",
  fixAll: "Corregir todo lo seguro",
  analyze: "Informe",
  rewrite: "Transformar",
  parse: "Analizar",
  lr: "LR",
  generate: "Analizador",
  worksheet: "Ejercicios",
  steps: "Pasos",
  goal: "Objetivo",
  recursion: "Sin recursividad por la izquierda",
  factoring: "Factorizada",
  cnf: "Forma normal de Chomsky",
  adopt: "Usar esta gramática",
  sentence: "Cadena",
  method: "Método",
  table: "Tabla",
  byTable: "Tabla LL(1)",
  recursive: "Descenso recursivo",
  backtrack: "Con retroceso",
  shiftReduce: "Desplazar y reducir",
  recovery: "Recuperación",
  none: "Ninguna",
  panic: "Modo pánico",
  phrase: "A nivel de frase",
  global: "Global",
  preferFirst: "Preferir la primera regla",
  language: "Lenguaje",
  pseudocode: "Pseudocódigo",
  options: "Opciones",
  download: "Descargar",
  text: "Texto",
  howToAnswer: "Escriba cada conjunto como { a, b }, con ε y $ donde toque. En una celda, escriba su regla o su número.",
  right: "Bien:",
};

export function speak(lang) {
  document.documentElement.lang = lang;
  for (const it of document.querySelectorAll("[data-word]")) {
    it.dataset.english ??= it.textContent;
    it.textContent = lang === "es" ? SPANISH[it.dataset.word] : it.dataset.english;
  }
}
