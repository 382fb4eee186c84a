(* Over a number field, a factor is a polynomial in the generator x. It is listed as the linear forms that
   1, x, x * x and so on multiply. *)
Definition in_powers {R : ring} {X : Type} (x : R) (coefficients : list X) (f : X -> R) : R :=
  fold_right (fun c rest => f c + x * rest) (zero R) coefficients.
Record algebraic_product := Algebraic { Us : list (list term); Vs : list (list term); Ws : list (list term) }.
Definition run_at {R : ring} (x : R) (scheme : list algebraic_product) (A B : matrix R) : matrix R :=
  fun i k => sum scheme (fun t =>
    in_powers x (Ws t) (fun w => number R (weight w i k)) *
    (in_powers x (Us t) (fun u => form u A) * in_powers x (Vs t) (fun v => form v B))).

(* CLAIM *)

(** ** Number fields. Multiplied out, and with the powers of x reduced, the scheme is a polynomial in x whose
    coefficients are schemes over Z. The first must give the matrix product, and the others 0. *)

Fixpoint pointwise {X} (plus : X -> X -> X) (f g : list X) : list X :=
  match f, g with
  | [], _ => g
  | _, [] => f
  | a :: f', b :: g' => plus a b :: pointwise plus f' g'
  end.
(* x * g, less the multiple of the monic f that keeps the degree below that of f. *)
Definition times_x (f g : list Z) : list Z :=
  pointwise Z.add (0%Z :: g) (map (Z.mul (- nth (length f - 2) g 0%Z)) f).
Definition expansion := list (list product).
Fixpoint spread (f : list Z) (forms : list (list term)) (next : list term -> list Z -> expansion) (g : list Z) :=
  match forms with
  | [] => []
  | first :: rest => pointwise (@app _) (next first g) (spread f rest next (times_x f g))
  end.
Definition multiples (u v w : list term) : list Z -> expansion :=
  map (fun c => if Z.eqb c 0 then [] else [Product u v (scaled c w)]).
Definition expand (f : list Z) (scheme : list algebraic_product) : expansion :=
  fold_right (fun t => pointwise (@app _)
    (spread f (Ws t) (fun w => spread f (Us t) (fun u => spread f (Vs t) (fun v => multiples u v w))) [1%Z]))
    [] scheme.
Definition check_algebraic (n m p : positive) (d : Z) (f : list Z) (scheme : list algebraic_product) : bool :=
  match expand f scheme with
  | [] => false
  | first :: rest => (check n m p d 0 first && forallb (check n m p 0 0) rest)%bool
  end.

Section NumberFields.
Variables (R : ring) (x : R) (f : list Z) (A B : matrix R) (i k : positive).
Hypothesis central : forall y : R, y * x = x * y.
Hypothesis root : in_powers x f (number R) = zero R.

Notation at_x g := (in_powers x g (number R)).
Notation meaning e := (in_powers x e (fun s => run s A B i k)).

Lemma in_powers_pointwise X plus (h : X -> R) : (forall a b, h (plus a b) = h a + h b) ->
  forall g g', in_powers x (pointwise plus g g') h = in_powers x g h + in_powers x g' h.
Proof.
  intro additive. induction g as [|a g IH]; intros [|b g']; simpl; rewrite ?zero_add, ?add_zero; try reflexivity.
  rewrite additive, IH, mul_add, <- !add_assoc, (add_swap R (h b)). reflexivity.
Qed.
Lemma in_powers_map X (m : Z -> X) h (y : R) : (forall c, h (m c) = number R c * y) ->
  forall g, in_powers x (map m g) h = at_x g * y.
Proof.
  intro each. induction g as [|c g IH]; simpl; [now rewrite zero_mul|].
  rewrite each, IH, add_mul, mul_assoc. reflexivity.
Qed.
Lemma meaning_add e e' : meaning (pointwise (@app _) e e') = meaning e + meaning e'.
Proof. apply in_powers_pointwise. intros. apply sum_app. Qed.
Lemma at_times_x g : at_x (times_x f g) = at_x g * x.
Proof.
  unfold times_x. rewrite in_powers_pointwise by apply number_add.
  erewrite in_powers_map by (intro; rewrite Z.mul_comm; apply number_mul).
  rewrite root, zero_mul, add_zero, central. apply zero_add.
Qed.
Lemma meaning_spread (before after : R) h next :
  (forall form g, meaning (next form g) = at_x g * (before * (h form * after))) ->
  forall forms g, meaning (spread f forms next g) = at_x g * (before * (in_powers x forms h * after)).
Proof.
  intro each. induction forms as [|first rest IH]; intro g; simpl; [now rewrite zero_mul, !mul_zero|].
  rewrite meaning_add, each, IH, at_times_x, add_mul, !mul_add. f_equal.
  rewrite <- !mul_assoc. f_equal. rewrite !mul_assoc, (central before). reflexivity.
Qed.
Lemma meaning_expand scheme : meaning (expand f scheme) = run_at x scheme A B i k.
Proof.
  unfold run_at. induction scheme as [|t scheme IH]; [reflexivity|]. cbn [expand fold_right sum].
  rewrite meaning_add. f_equal; [|exact IH].
  set (U := in_powers x (Us t) _). set (V := in_powers x (Vs t) _).
  rewrite (meaning_spread (one R) (U * V) (fun w => number R (weight w i k))).
  { simpl. now rewrite mul_zero, !add_zero, !one_mul. }
  intros w g. rewrite one_mul. apply meaning_spread. clear g.
  intros u g. rewrite (meaning_spread (number R (weight w i k) * form u A) (one R) (fun v => form v B)).
  { now rewrite mul_one, <- mul_assoc. }
  clear g. intros v g. apply in_powers_map. intro c. rewrite mul_one.
  destruct (Z.eqb_spec c 0) as [->|_]; [symmetry; apply zero_mul|].
  unfold run. simpl. rewrite add_zero, weight_scaled, number_mul, <- !mul_assoc. reflexivity.
Qed.

Theorem algebraic_sound n m p d scheme (inverse : R) :
  check_algebraic n m p d f scheme = true -> inverse * number R d = one R ->
  (i <= n)%positive -> (k <= p)%positive -> inverse * run_at x scheme A B i k = matrix_product m A B i k.
Proof.
  unfold check_algebraic. intros passed inverts row_bound column_bound. rewrite <- meaning_expand.
  destruct (expand f scheme) as [|first rest]; [discriminate|]. apply andb_prop in passed as [constant others].
  simpl. replace (meaning rest) with (zero R).
  { rewrite mul_zero, add_zero. now apply (sound_with_denominator R A B n m p d). }
  induction rest as [|s rest IH]; [reflexivity|]. simpl in *. apply andb_prop in others as [here others].
  rewrite <- (IH others), (check_sound R A B _ _ _ _ _ _ here) by easy. simpl.
  now rewrite zero_mul, mul_zero, add_zero.
Qed.
Corollary algebraic_sound_without_denominator n m p scheme :
  check_algebraic n m p 1 f scheme = true ->
  (i <= n)%positive -> (k <= p)%positive -> run_at x scheme A B i k = matrix_product m A B i k.
Proof.
  intros. rewrite <- (algebraic_sound n m p 1 scheme (one R)), ?one_mul; auto. rewrite one_mul. apply number_one.
Qed.
End NumberFields.
